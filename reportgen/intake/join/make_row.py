"""From a draft to a Row."""

from reportgen.intake.join import missing
from reportgen.intake.join.draft_row import Draft, Incomplete
from reportgen.intake.join.fields.counts import chain_count
from reportgen.intake.join.fields.gain import gain_fields
from reportgen.intake.join.fields.losses import loss_db, take_bench_losses
from reportgen.intake.join.fields.position_and_sar import use_fields
from reportgen.intake.join.fields.power import power_fields
from reportgen.intake.join.locate import uplink_bands
from reportgen.intake.words import vocabulary
from reportgen.intake.words.bands import band_in
from reportgen.intake.words.markets import markets_in
from reportgen.intake.words.technologies import families
from reportgen.model import Row
from reportgen.text import span

_MODULES = ("fcc id", "chip", "chipset")
_ASKED_ABOUT = (
    "power",
    "gain",
    "distance",
    "tune_up",
    "tolerance",
    "correlated",
    "tx_chains",
    "directional_gain",
    "position",
    "environment",
    "market",
)


def make_row(draft: Draft) -> Row | None:
    """None if something is missing, which is then logged."""
    entry, labels, located = draft.entry, draft.labels, draft.located
    file = entry.table.grid.file
    if entry.broken:
        return None
    if located is None:
        draft.log.refuse(file, *missing.frequency(draft), "frequency")
    elif located.is_guess:
        message = f"No frequency is given, so {span(located.mhz)} MHz is taken for this mode."
        draft.log.warn("band-assumed", entry.place("mode", "channel"), message)
    if "distance" not in draft.values and "sar_distance" not in draft.values:
        draft.log.refuse(file, *missing.distance(entry), "distance")
    frequency_mhz, from_band, _ = located or ((0.0, 0.0), False, False)
    try:
        take_bench_losses(draft)
        chains, cable_db = chain_count(draft), loss_db(draft)
        fields = power_fields(draft, chains)
        conducted_mw = fields.get("conducted_mw") or fields.get("tune_up_mw")
        duty = fields["duty_cycle"] or 1
        fields |= gain_fields(draft, chains, frequency_mhz, conducted_mw, cable_db or 0, duty)
        fields |= use_fields(draft)
        variant, unsigned = labels.get("variant", ""), draft.unsigned
        if not variant and "condition" in labels:
            variant, unsigned = labels["condition"][:60], unsigned | {"variant"}
        row = Row(
            id=entry.id,
            file=file,
            radio=labels["radio"],
            radio_named_by=draft.radio_named_by,
            radio_is_telling=bool(families(labels["radio"]) or band_in(labels["radio"])),
            band=labels.get("band", ""),
            mode=labels.get("mode", ""),
            variant=variant,
            channel=labels.get("channel", ""),
            antenna=labels.get("antenna", ""),
            technology=draft.technology,
            markets=markets_in(labels["market"]) if "market" in labels else frozenset(),
            cellular_bands=uplink_bands(draft),
            context=" / ".join(draft.surroundings),
            unsigned=unsigned,
            frequency_mhz=frequency_mhz,
            frequency_from_band=from_band,
            cable_loss_db=cable_db,
            credits=draft.credits,
            earlier=draft.earlier,
            transmitter=draft.keys.transmitter or _fcc_id(draft),
            unknown_name=draft.keys.unknown_name,
            distance_cm=_length(draft, "distance"),
            sar_distance_cm=_length(draft, "sar_distance"),
            eirp_cap_mw=draft.number("eirp_cap"),
            erp_cap_mw=draft.number("erp_cap"),
            retested=entry.retested,
            stated=(*entry.stated, *draft.stated),
            cells=cells_of(draft),
            **fields,
        )
    except Incomplete as error:
        draft.log.refuse(file, *error.args)
        return None
    return row if located and row.distances_cm else None


def _fcc_id(draft: Draft) -> str:
    """A column of them names the modules of a host."""
    entry = draft.entry
    columns = (
        f for f in entry.table.having("", "other", "condition") if f.header.words in _MODULES
    )
    return next((cell.text for f in columns if (cell := entry.record.cells.get(f.key))), "")


def _length(draft: Draft, key: str) -> float | None:
    distance_cm = draft.number(key)
    return None if distance_cm is None else round(distance_cm, 9)


def cells_of(draft: Draft) -> dict[str, str]:
    cells = {key: v[0].cell for key, v in draft.values.items() if v[0].cell}
    for key in [key for key in cells if ":" in key] if draft.is_numbered else ():
        cells.setdefault(key.partition(":")[0], cells[key])
    for figures in draft.declared:
        cells |= {
            v[0].header.role: v[0].cell
            for v in figures.values()
            if v[0].cell and v[0].header.role not in cells
        }
    roles = draft.entry.table.roles
    for role in _ASKED_ABOUT:
        if role not in cells and role in roles:
            cells[role] = draft.entry.place(role)
    if not cells.keys() & vocabulary.GAINS:
        cells["gain"] = draft.entry.place("directional_gain")  # or the table, to complain once
    return cells
