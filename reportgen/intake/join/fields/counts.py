"""How many chains and carriers transmit. "Per" anything is multiplied by its count, or asked."""

from collections.abc import Sequence

from reportgen.calc.units import to_db
from reportgen.intake.figures.figure import Figure
from reportgen.intake.join import same_radio
from reportgen.intake.join.draft_row import Draft, Incomplete
from reportgen.intake.log import quoted
from reportgen.intake.tables.unused_numbers import fix
from reportgen.intake.words import vocabulary
from reportgen.intake.words.amounts import is_empty
from reportgen.intake.words.cell_types import bare_number
from reportgen.intake.words.chain_names import says_siso
from reportgen.intake.words.headers import Header, read_header
from reportgen.model import Doubt

SWITCHING = 'say why, as in --set "switching_basis=one antenna at a time"'
_MOST_CARRIERS = 24
_PER = frozenset(("per", "per_chain", "per_carrier"))


def are_alternatives(draft: Draft) -> bool:
    """Whether the row's antennas take turns: it says SISO, a note says so, or it has no total."""
    if not (draft.is_numbered or draft.declared):
        return False
    if draft.keys.takes_turns or is_noted(draft):
        return True
    table = draft.entry.table
    totals = table.having("total")
    cells = [draft.entry.record.cells.get(item.key) for item in totals]
    is_struck = bool(cells) and all(
        cell and not cell.fault and is_empty(cell.text) for cell in cells
    )
    return is_struck and bool(table.filled(totals[0])) and not draft.has("tx_chains")


def is_noted(draft: Draft) -> bool:
    return "tx_chains" in draft.borrowed and draft.one("tx_chains") == 1


def cell_of_turns(draft: Draft) -> str:
    """The one by which the antennas are inferred to take turns."""
    return draft.cell("tx_chains") if is_noted(draft) else draft.entry.place("total", "chain")


def chain_count(draft: Draft) -> int | None:
    """The number of chains that transmit, if anything says so."""
    measured, stated = draft.numbered("chain"), draft.one("tx_chains")
    if not measured:
        return stated or draft.entry.least_chains or _named_count(draft)
    if are_alternatives(draft):
        if (
            len(measured) > 1
            and not any(map(says_siso, draft.surroundings[:1]))
            and "siso" not in draft.said("mode", "variant").lower()
        ):
            why = "By this note" if is_noted(draft) else "With no total"
            message = f'{why}, the antennas are taken to take turns. If not, add "TX chains".'
            draft.log.warn("chains-not-added", cell_of_turns(draft), message)
        return 1
    columns = draft.entry.table.having("chain")
    blank = [column for column in columns if column.header.number not in measured]
    if stated and stated > len(measured):
        raise Incomplete(
            draft.entry.table.address(draft.entry.record, blank[0])
            if blank
            else draft.cell("tx_chains"),
            f"{stated} chains transmit, but the row gives the power of {len(measured)}. "
            "Fill in the others.",
        )
    if blank and stated != len(measured):
        draft.log.warn(
            "chain-blank",
            draft.entry.table.address(draft.entry.record, blank[0]),
            'This chain has no power, and is taken to be off. To confirm it, fill in "TX chains".',
        )
    return len(measured)


def _named_count(draft: Draft) -> int | None:
    """For a power per chain, "4x4" or "2TX" in a label will do; a lone total counts the columns."""
    table = draft.entry.table
    if "chain" in table.roles and any(stated.quantity == "total" for stated in draft.entry.stated):
        return len({item.header.number for item in table.having("chain")})
    return draft.keys.chain_count if draft.keys.chain_count and draft.is_per_chain else None


def multiplier(draft: Draft, figures: Sequence[Figure], chains: int | None) -> int:
    headers = [f.header for f in figures if not _PER.isdisjoint(f.header.qualifiers)]
    if not headers:
        return 1
    header = headers[0]
    said, count = header.qualifiers, 1
    if "per_chain" in said and not header.number:
        count *= chains or _ask(draft, header, "chain", "tx_chains", "TX chains")
    if "per_carrier" in said or ("per_channel" in said and draft.has("carriers")):
        count *= draft.one("carriers") or _ask(draft, header, "carrier", "carriers", "Carriers")
    if not said & {"per_chain", "per_carrier", "per_channel"}:
        count *= _counted(draft, header)
    return count


def _counted(draft: Draft, header: Header) -> int:
    """ "Power per sector" beside "Sectors"."""
    noun = next(iter(f" {header.words}".partition(" per ")[2].split()), "part")
    for item in draft.entry.table.fields:
        cell = draft.entry.record.cells.get(item.key)
        number = cell and bare_number(cell)
        is_count = item.header.says(vocabulary.COUNT_OF.format(noun))
        if is_count and cell and number and number % 1 == 0 and 1 <= number <= 1024:
            return int(number)
    return draft.one("carriers") or _ask(draft, header, noun, "carriers", f"{noun.capitalize()}s")


def _ask(draft: Draft, header: Header, noun: str, role: str, column: str) -> int:
    raise Incomplete(
        draft.entry.place(role),
        f"{quoted(header.text)} is the power of one {noun}, but nothing says how many transmit. "
        f'Fill in a "{column}" column.',
    )


def tell_uncounted(draft: Draft) -> None:
    if "carriers" not in draft.values or draft.one("carriers") == 1:
        return
    if draft.one("carriers") > _MOST_CARRIERS and not draft.values["carriers"][0].header.says(
        "carriers?"
    ):
        return  # the channels that it hops over
    headers = [figures[0].header for figures in draft.of(*vocabulary.POWERS).values()]
    if not any(
        h.qualifiers & {"per", "per_carrier"} or h.says(vocabulary.OF_ALL_CARRIERS) for h in headers
    ):
        message = 'The power is taken for that of all carriers. If it is of one, add "per carrier"'
        draft.log.warn("number-unused", draft.cell("carriers"), f"{message} to its header.")
        confirm = (
            f"if the power is that of all, add {fix(draft.values['carriers'][0].header, 'ignore')}"
        )
        rows, db = (draft.entry.id,), to_db(draft.one("carriers"))
        draft.log.doubts.append(Doubt(draft.cell("carriers"), "the carriers", confirm, rows, db))


def lend_chain_counts(drafts: Sequence[Draft]) -> None:
    """A power per chain that has no count takes the most chains that were measured in its band."""
    tables = {draft.entry.table for draft in drafts}
    if not any("per_chain" in item.header.qualifiers for t in tables for item in t.fields):
        return
    measured: dict[object, Draft] = {}
    for draft in (own for own in drafts if own.bounds and len(own.numbered("chain")) > 1):
        measured[
            draft.said("radio"), draft.keys.band or draft.bounds, len(draft.numbered("chain"))
        ] = draft
    for draft in drafts if measured else ():
        if not draft.is_per_chain or draft.has("chain") or chain_count(draft):
            continue
        own = (d for d in measured.values() if same_radio.may_be_one(d, draft))
        own = (d for d in own if same_radio.share_band(d, draft))
        if most := max(own, key=lambda other: len(other.numbered("chain")), default=None):
            count, cell = len(most.numbered("chain")), most.cell("chain")
            draft.values["tx_chains"] = [Figure(count, cell, read_header("TX chains"), str(count))]
            message = (
                f"A power per chain is taken for {count} chains, as many as are measured here."
            )
            draft.log.note("value-borrowed", cell, message)
