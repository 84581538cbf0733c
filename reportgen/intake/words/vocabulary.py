"""The words of headers, as data. A new spelling is one more alternative in one pattern.

A header is cut into its unit and its words: lower case, without punctuation, letters and digits
apart, in English (languages/ has the others). It takes the role of the first rule whose pattern is
found in the words and that admits the unit, by its name or its dimension. "-" admits a header
without a unit. That role is a first guess, which the evidence of the whole table may change.
"""

from typing import NamedTuple

from reportgen.intake.words.quantities import QUANTITIES


class Rule(NamedTuple):
    role: str
    dimensions: str
    words: str


_ANY = "- power frequency distance gain db percent density field sar spectral time other magnetic"
_POWER = "power|pwr|pout|pow|txpower|txpwr|txp"
_FREQUENCY = "fre|freq|frequency|frequencies"
_GAIN = "gains?"
_DISTANCE = "dist|distances?|separation"
_MAX = "max|maximum|upper|highest|limit"
ALLOWED = "allow(ed|able)|permi(tted|ssible)"
_NUMBER_OF = "n|no|no of|num|number of|# of|#|qty|how many"
_ANTENNA = "chain|ant|antenna|port|path|branch|tx|core|element|transmitter|stream"
RECEIVED = "rx|receive|received|receiver|lna"
_BOTH_WAYS = r"\b((tx|transmit) (and )?(rx|receive)|(rx|receive) (and )?(tx|transmit))\b"
IN_PRODUCTION = "production|manufactur[a-z]*|factory"
PERSON = (
    "body|bodies|users?|persons?|people|humans?|crew|operators?|bystanders?|wearer|patients?|skin"
    "|occupants?|passengers?|workers?|driver|public|head|torso|face|wrist|anyone|anybody"
)
KEEPING_AWAY = f"separation|sep|away|keep|kept|stay|clearance|stand ?off|setback|approach|{PERSON}"
_SIZES = (
    "wave ?length|lambda|λ|aperture|diameter|dia|dimensions?|length|size|(near|far) field|mast"
    "|diagonal|fresnel|transition|(detection|link|read|radio|pir|sensing) range"
)
_NO_CARRIER = (
    "interferer|interfering|interference|jammer|blocker|blocking|(un)?wanted|incumbent|awgn|audio"
    "|sinad|snr|consumption|dissipation|drain|spurs?|dc (input|power)|supply|battery|budget"
    "|reflected|reverse"
)
AN_OFFSET = "offset|boost|correction|increase|increment"
_BURSTS = "pulses|chirps|bursts|packets|frames|messages|transmissions"
_AMPLIFIER = "amplifier|amp|pa|hpa|fem|front end|booster"
_BENCH = "sg|sig gen|generator|substitut(e|ed|ion)|sub|subst|horn|spa|preamp|pre amp"
CHAIN = (
    r"(chain|ant|antenna|port|tx|path|core|ch|rf|g|gain|branch)( #)? (?P<number>\d{1,2}|[a-h]"
    r"|(?<!gain )(?<!g )(?<!ch )(?<!rf )(?<!tx )(?:[vxyz]|i{1,3}|iv))"
    "|(?P<name>main|aux)"
)
# One of several outputs, by a name that is no number
NAMED_PORT = (
    "chain|(left|right|top|bottom|upper|lower|front|rear|horizontal|vertical|[hv])"
    " (ant|antenna|port)"
    "|([hv] pol|horizontal|vertical) conducted|conducted .*([hv] pol|horizontal|vertical| [hv]$)"
    "|j [0-9]"
)

RULES = (
    # Columns that say nothing about exposure, though their words might suggest it
    Rule("other", "spectral", f"limits?|margin|{ALLOWED}"),
    Rule("spectral", "spectral", ""),
    Rule("other", "other", ""),
    Rule("condition", "-", "temp|temperature|voltage|volts?|^(test )?(conditions?|environment)$"),
    Rule(
        "condition",
        "-",
        f"({_POWER}) (state|reduction|back ?off|mode)|dsi|pol|polari[sz]ation|polarity|polar|axis",
    ),
    Rule(
        "condition",
        "-",
        "^(sample|dut|sn|serial( no| number)?|tones?|ru.*|sf|spreading factor|scs)$",
    ),
    Rule("tolerance", "db", f"({IN_PRODUCTION}|unit to unit|tune up) (spread|variation|margin)"),
    Rule("tolerance", "db", f"^(output |tx )?({_POWER}) accuracy$|^max deviation from target"),
    Rule("tolerance", "db", "^output power variation$"),
    Rule("tune_up_max", "power", "(with|incl|including|plus) (margin|uncertainty)"),
    Rule("tune_up_max", "power", "^not to exceed|^(maker|manufacturer)( s)? ceiling"),
    Rule("tune_up_max", "power", "power limit (set )?in (firmware|software)"),
    Rule(
        "tune_up_max",
        "power",
        "^(firmware|software) limit$|(^|power )max[a-z]* (power )?over temp[a-z]*",
    ),
    Rule("other", _ANY, "margin|psd|spectral|uncertainty|temp|temperature|humidity|voltage|ppm"),
    Rule("other", _ANY, "sensitivity|rssi|noise|spurious|harmonics?|evm|vswr|return loss|drift"),
    Rule(
        "other",
        _ANY,
        "efficiency|designator|leakage|acl?[rp]r?|mask|flatness|azimuth|angle|height|crest"
        "|papr?|mpr",
    ),
    Rule("other", "power frequency db", _NO_CARRIER),
    Rule("other", "W mW", "^poe( input| budget)?( power)?$|draw"),
    Rule("other", "W", "^(leds?|lamp|motor|heater|speaker|laser)( rated| max)? power$"),
    Rule("distance", "distance", "^(hand ?held|body worn|portable)( use| operation)?$"),
    Rule("other", "distance", f"^(?!.*(separation|{PERSON}))(.* )?({_SIZES})"),
    Rule(
        "other", "- gain db", "(mixer|conversion|(?<!tx )if|coding|processing|relative) (gain|loss)"
    ),
    Rule("other", "- db", "(mis ?match|free space|propagation) loss|fspl|(loss|attenuation) per"),
    Rule("other", _ANY, "peak to (average|avg)|delta|deviation|isolation|s 11|lsl|usl"),
    Rule(
        "item",
        "-",
        "^((test|measurement) )?(items?|parameters?|attribute|quantity|name|case)$"
        "|^(test|measurement|metric|characteristic)$",
    ),
    Rule("unit", "-", "^(units?|uom)$"),
    Rule(
        "value",
        "-",
        "^((test|measured|meas|measurement|result) )?(values?|data)$|^(observed|entry)$",
    ),
    Rule(
        "other", _ANY, "^(remarks?|notes?|comments?|description|date|time|no|#|index|s n|plot.*)$"
    ),
    Rule(
        "other",
        "- power",
        f"({_POWER}) (index|class(?!.* nominal)|supply|consumption|code|reg|register|dac|step)",
    ),
    Rule(
        "other", "-", f"settings?|^power level$|({_POWER}|{_GAIN}) (set|idx|index|code|table)|pcl"
    ),
    Rule("other", "-", f"({_POWER}) (offset|error)"),
    Rule("other", "db", f"({_POWER}) (error|reduction|back ?off)|threshold"),
    Rule(
        "other",
        "- frequency power gain db",
        f"^(?!.*{_BOTH_WAYS}).*\\b({RECEIVED}) "
        f"(only$|(.* )?({_FREQUENCY}|{_POWER}|{_GAIN}|level|input|range))",
    ),
    Rule("other", "- frequency power", f"(downlink|dl) ({_FREQUENCY}|channel|ch)"),
    Rule("other", "frequency", "^(downlink|dl)( low| high)?$"),
    Rule("other", "-", "power (sensor|splitter|divider|meter$)"),
    Rule("other", "- gain db", f"({ALLOWED}|limit).* gain|gain ({ALLOWED}|limit|according)"),
    Rule("other", "- gain db", "(average|avg|mean) (antenna |ant )?gain|gain (average|avg|mean)"),
    Rule("other", "dBi", "^(average|avg|mean)$"),
    Rule("other", "- frequency percent", f"({_FREQUENCY}) (tolerance|error|err|stability|offset)"),
    Rule("other", "- power", "(min|minimum|lower).* tune up|tune up.* (min|minimum|lower)"),
    Rule("other", "db", "lower tol(erance)?|tol(erance)? (lower|min)"),
    Rule("limit", "V/m", "limits?|reference level"),
    Rule("other", "field", "limits?"),
    Rule("other", "magnetic", f"limits?|reference level|{ALLOWED}|calculated|ambient|background"),
    Rule("measured_h", "magnetic", ""),
    Rule("scaling", "- db gain", "scal(e|ing) factor|scaling$|tune up factor"),
    Rule("bench", "- power gain db", _BENCH),
    # Time
    Rule(
        "pulse_width",
        "time",
        "pulse (width|length|duration)|on time|t ?on|burst (length|duration)"
        "|^(pw|(tx|transmit) burst)$",
    ),
    Rule(
        "pulses", "-", f"({_BURSTS}) (per|in) (a |each )?(period|frame)|({_NUMBER_OF}) ({_BURSTS})$"
    ),
    Rule("period", "time", "period|pri|interval|on off|cycle time|^(tdma|tdd) frame$"),
    Rule("other", "time", ""),
    Rule("pulse_rate", "frequency", "prf|prr|repetition"),
    Rule(
        "slots",
        "-",
        f"^(({_NUMBER_OF}) )?((tx|ul|uplink|active) )?(time ?)?slots?( count| number| of 8)?$",
    ),
    Rule("bandwidth", "frequency", "^emission bandwidth$"),
    Rule("variant", "- frequency", "bandwidth|o?bw|width|rate|mcs|rb|packet|^further label$"),
    Rule("condition", "- frequency", "(channel|ch|carrier) (spacing|separation)|scs"),
    # Ratios and verdicts
    Rule(
        "sum", "- percent", "(sum|total|combined|simultaneous).* (ratios?|fractions?)|^(ter|sum)$"
    ),
    Rule(
        "duty_factor",
        "-",
        "dccf|dcf|(frame|averag(e|ed|ing)|division|slot|duty.* correction) factors?",
    ),
    Rule("duty", "- percent gain", "duty(?! .*(correction|corrected))|^dc$"),
    Rule("duty", "percent", "^((tx )?on time|d c|activity factor)$"),
    Rule("duty", "- percent", "tdd (tx|transmit|uplink) (share|ratio)|on time 0 1"),
    Rule("duty_factor", "db", "duty|dccf|dcf|(frame|averag(e|ed|ing)|division|slot) factors?"),
    Rule(
        "ratio",
        "- percent",
        "(?<!gain )ratio|fraction|(of|to) (the )?(mpe )?limit|(s|pd|density) over",
    ),
    Rule("ratio", "percent", "limit|mpe"),
    Rule("result", "-", "(sar|evaluation|test|testing).* (required|needed)|pass fail|verdict"),
    # Radiated power
    Rule("other", "power", "^erp 20"),  # a step on the way to the FCC's threshold
    Rule(
        "limit",
        "power",
        "sar limitation|thresholds?|exempt(ion)?|exclusion|pth|p th|erp ?th",
    ),
    Rule("eirp_cap", "- power", f"^(?!.*tune up)(eirp.* (cap|limits?)|(limits?|{ALLOWED}).* eirp)"),
    Rule("erp_cap", "- power", f"^(?!.*tune up)(erp.* (cap|limits?)|(limits?|{ALLOWED}).* erp)"),
    Rule("power", "power", f"({_POWER}) (used )?for (the )?(eirp|erp)"),
    Rule("unclear", "- power", "eirp (or )?erp|erp (or )?eirp"),
    Rule("eirp", "- power db", "eirp|pire|isotropic(ally)? radiated|^p (x )?g$"),
    Rule("erp", "- power db", "erp|effective radiated"),
    Rule("erp", "power", "^(level |measured )?par( measured| max)?$"),  # in French
    Rule("unclear", "power", AN_OFFSET),
    Rule("power", "power", "^(high|hi|low|lo) (power )?setting$"),
    Rule("other", "power", "^(?!.* tolerance).*(settings?|set ?point|(ref|reference) level)"),
    Rule("unclear", "- power", "radiated|trp|^input( power| level)?$|power.* gain"),
    # Tune-up
    Rule("tolerance", "db percent", "tol|tolerance|tune up"),
    Rule(
        "tune_up_max",
        "- power",
        "(incl|including|includes|with|w|plus) (max |the |production )?(tune up|tol(erance)?)",
    ),
    Rule(
        "tune_up_max",
        "power",
        "tol(erance)? (incl|included|including)|(top|max) of (the )?tolerance",
    ),
    Rule("tune_up_max", "- power", f"({_MAX}).* tune up|tune up.* ({_MAX})"),
    Rule("tune_up_max", "power", f"(?=.*({_MAX})).*({IN_PRODUCTION})"),
    Rule("tune_up_max", "power", f"({_MAX}).* (spec|nominal|target) tol(erance)?"),
    Rule("tolerance", "- power", "tol|tolerance"),
    Rule("tune_up", "- power", f"tune up|target|(nominal|rated|declared).* ({_POWER}|output)"),
    Rule("tune_up", "power", "nominal|rated|declared|^p ?nom"),
    # The lab's results
    Rule(
        "least_distance",
        "- distance",
        f"(safe|safety|mpe|compliance|compliant|calculated|required|least|keep out)"
        f"( separation)? ({_DISTANCE}|boundary|zone|radius)|exclusion zone",
    ),
    Rule("least_distance", "distance", "limit|^r (min|safe)$"),
    Rule("limit", "density sar", f"lim|limits?|lpd|{ALLOWED}|reference level"),
    Rule(
        "exclusion",
        "-",
        "calculat(ed|ion) (thresholds?|value|result)"
        "|(exclusion|threshold) (value|result|calculation)|^calculation$",
    ),
    Rule("other", "-", "^(low|lo|lower|high|hi|upper) limit$"),
    Rule("limit", "-", "^(?!.*power limit).*(limits?|thresholds?)|^lim$"),
    Rule("limit", "mW", "^(sar |ic |ised )?limit$"),
    Rule("other", "- power db", f"limits?|{ALLOWED}|^(lower|upper|spec)$"),
    Rule("density", "density", ""),
    Rule("density", "-", "density|^(pd|s|mpe|cpd)$"),
    # Inputs
    Rule("e_field", "field", "calculated"),
    Rule("measured_e", "- V/m", "^measured e field$"),
    Rule("field", "field", ""),
    Rule("measured_h", "-", "^(measured )?(h|b|magnetic) field( strength)?$"),
    Rule("field", "-", "field strength|e field"),
    Rule("other", "- sar", "estimated?.* sar|sar estimated?"),
    Rule("unclear", "sar", "whole body|wb"),
    Rule("sar", "sar", ""),
    Rule("other", "db", "(loss|offset|attenuat[a-z]*).* (applied|compensated|included)"),
    Rule("loss", "db", "loss (to|before) (the )?antenna"),
    Rule(
        "correction",
        "db",
        "(test|path|setup|measurement|attenuator|switch|splitter|pad|bench|fixture|jig).* loss",
    ),
    Rule("loss", "- db", "loss|losses"),
    Rule("loss", "db", "^(feeder|feed ?line)$"),
    Rule(
        "correction",
        "db",
        "^(?!.*(antenna|ant) factor).*(factor|offset|correction|attenuation|attenuator|att|cf|pad)",
    ),
    Rule(
        "directional_gain",
        "- gain db",
        "directional|dg|dir (ant )?gain|(total|composite|combined|effective"
        "|correlated) (antenna )?gain"
        "|gain (with|incl|including) (array|beam ?forming|bf)",
    ),
    Rule("array_gain", "- gain db", "(array|beam ?forming|bf|txbf|mimo) gain"),
    Rule("amplifier", "db", f"^(?!.*(antenna|ant) gain).*({_AMPLIFIER}) (tx |power )?gain"),
    Rule("unclear", "- gain db", f"({_AMPLIFIER}|system|additional|tx if) gain"),
    Rule("gain", "dBi dBd", ""),
    Rule("gain", "- db gain", f"{_GAIN}|^g$"),
    Rule("gain", "db", "^g ?t l ?c$"),
    Rule("gain", "numeric", r"^((ant|antenna|g)( \d+)?)?$"),
    Rule(
        "measurement_distance", "- distance", f"(meas|measurement|measuring|measured) ({_DISTANCE})"
    ),
    Rule("measurement_distance", "m", "^(measured|tested|test range|antenna to eut)( at)?$"),
    Rule(
        "antenna_spacing", "- distance", "antenna (spacing|separation$|to antenna)|between antennas"
    ),
    Rule("sar_distance", "- distance", f"(sar|portable).* ({_DISTANCE})|({_DISTANCE}).* sar"),
    Rule("measurement_distance", "- m", f"^test ({_DISTANCE})$"),
    Rule("distance", "- distance", _DISTANCE),
    Rule(
        "distance", "distance", "^(r|d|radius|range|(test )?(gap|spacing)|(assessed|evaluated) at)$"
    ),
    Rule("distance", "distance", f"{KEEPING_AWAY}|to (the )?hands?"),
    Rule("distance", "-", "^gap$"),
    Rule("band", "-", "bands?"),
    Rule(
        "frequency",
        "frequency",
        f"{_FREQUENCY}|channel|ch|band|range|uplink|ul|carrier|fundamental|tuning"
        "|^(tx |f ?)?(c|o|0|low|high|start|stop|)$|(low|high|lower|upper) edge|^(tx|cf|rf"
        "|cent(er|re)|f ?(min|max|l|h|m|\\d))$",
    ),
    Rule("correlated", "-", "correlated|correlation"),
    Rule("streams", "-", "nss|n ss|streams"),
    Rule(
        "carriers",
        "-",
        f"^(rf )?(carriers|channels)$|({_NUMBER_OF}) (rf )?(carriers?|channels)"
        "|carrier (count|qty)|(carriers|channels) (combined|active|in use)",
    ),
    Rule(
        "rx_chains", "-", f"n ?rx|(rx|receive|receiver) (chains|antennas|paths)|^({_NUMBER_OF}) rx$"
    ),
    Rule(
        "tx_chains",
        "-",
        f"n ?tx|n ?ant|chains|(tx|transmit) (antennas|paths|ports|branches)"
        f"|({_NUMBER_OF}) (tx|({_ANTENNA})e?s)"
        f"|({_ANTENNA}) (count|qty)|^(antennas|ports|branches|paths)$"
        "|(antennas|ports|paths) (transmitting|active)",
    ),
    Rule(
        "averaged",
        "- power",
        "time (averaged?|avg)|time based|source based|frame|(?<!w o )duty(?! (cycle )?factor)",
    ),
    Rule(
        "total",
        "- power db",
        rf"(total|sum|summed|combined|aggregate).* ({_POWER})|({_POWER}).* (total|sum|combined)",
    ),
    Rule(
        "total",
        "power",
        r"total|sum|σ|summed|combined|aggregate|mimo|(ant|chain) \d (ant |chain )?\d",
    ),
    Rule("power", "- power db", f"{_POWER}|^p$"),
    Rule(
        "power",
        "power",
        "output|conducted|measured|meas|measurement|reading|level|lvl|results?|value|peak|pk|pep"
        "|average|avg|ave?|rms|mean|max|maximum|burst|corrected|final|typ|typical|actual"
        "|observed|meter|analy[sz]er|out|forward|fwd|cond|^p ?(o|out|max|tx|t|cond|avg?|pk"
        "|peak|meas)$|^(tx|transmitter|carrier|tpo|wattage|hi|lo|bench)$",
    ),
    Rule("frequency", "-", _FREQUENCY),
    Rule(
        "sar",
        "-",
        "^((measured|meas|reported|scaled|head|body|limb|extremity) )*(10? g )?sar( 10? g)?$",
    ),
    # Labels
    Rule(
        "market",
        "-",
        "^(target |sales |regulatory |reg |sku )?(markets?|regions?|countr(y|ies)|domain)"
        "( markets?| regions?| code| sku)?$|^(regulators?|jurisdiction|authority|regulatory)$",
    ),
    Rule("environment", "-", "exposure (category|tier|environment|class|type)|^(tier|population)$"),
    Rule("position", "-", "position|body part|exposure conditions?|^(side|surface)$"),
    Rule(
        "result",
        "-",
        "results?|verdict|pass|fail|compliance|complies|compliant|conclusion|status|exempt"
        "|exemption|exclusion|excluded",
    ),
    Rule("mode", "-", "mode|modes"),
    Rule("technology", "-", "technology|tech|^(rat|system|wireless|function)$"),
    Rule("mode", "-", "modulation|protocol|^(standard|std|configuration|config)$"),
    Rule("radio", "-", "^(rf )?(radio|transmitter|module|source|emitter)( name| id| type| no)?$"),
    Rule("channel", "-", "channels?|^(ch|chan)( no| #| number)?$|e?arfcn"),
    Rule(
        "antenna",
        "-",
        "^(tx )?(ant|antenna|chain|port|element)( type| name| model| no| number| id| port| #)?$",
    ),
)

# Words that qualify a figure
QUALIFIERS = {
    "peak": "peak|pk|pep",
    "average": "average|averaged|avg|ave?|rms|mean",
    "averaged": "time (averaged?|avg)|time based|source based|frame"
    "|(incl|including|with) duty(?! (cycle )?factor)",
    "measured": "measured|meas|measurement|actual",
    "maximum": "max|maximum|upper(?! (ant|antenna|port|chain))",
    "minimum": "min|minimum",
    "declared": "tune up|tolerance|target|rated|declared|nominal",
    "target": "target|nominal|rated",
    "reading": "readings?|meter|analy[sz]er|raw|uncorrected|^sa (level|power)",
    "corrected": "corrected|corr d|final|results?"
    "|(with|incl|including|w) (duty (cycle )?factor|dcf|correction)",
    "after_loss": "net|(incl|including|with|after|less) (cable )?loss"
    "|(at|into|to) (the )?ant(enna)?(?! \\d)",
    "reported": "reported|report|scaled|adjusted|normali[sz]ed",
    "per_chain": f"(per|each|single|one) ({_ANTENNA})",
    "per_carrier": "(per|each|single|one) (rf )?carrier",
    "per_channel": "(per|each) (rf )?(channel|ch)",
    "per": "(?<!as )per(?! (kdb|fcc|ansi|rss|en|mode|band|rate|tune|spec))",
}
_QUALIFYING = f"{QUALIFIERS['peak']}|{QUALIFIERS['average']}"
IN_PHASE = "cdd|(?<!non )beam ?forming|txbf"
MULTIPLE_CHAINS = f"mimo|{IN_PHASE}|[2-8] (x [2-8]|tx?(?! slots?))"
TOGETHER = f"{MULTIPLE_CHAINS}|together|simultaneous(ly)?"
SEVERAL_BANDS = (
    "simultaneous(ly)?|concurrent(ly)?|same time|en ?dc|(ul|uplink) (ca|carrier aggregation)"
)
DENIAL = "not?|never|cannot|t|none|unsupported|if"
EVERY_BAND = "^(all|any|both|dual|tri|multi) ?(bands?)?$"
POWER_SWITCH = "high|hi|mid|medium|low|lo"
TUNE_UPS = "tune up|target|tolerances?|declared|declaration|rated"
LIMB_WORN, OF_THE_HEAD = "(limb|wrist|ankle) worn", "head|face|mouth|ear"
AT_THE_EAR = "^(?!.*(face|mouth|front))(.* )?(head|ear|cheek|tilt(ed)?)"
AT_THE_HEAD = f"{OF_THE_HEAD}|cheek|tilt(ed)?"
SIDES = "front|back|rear|left|right|top|bottom|edge|side|surface|worn|held|use|sar|g|mm|\\d+|only"
LIMBS = "limbs?|wrists?|hands?|ankles?|extremit(y|ies)|arms?|legs?|foot|feet|fingers?"
HAND_AT_THE_EAR = "(?=.*(side|cheek|tilt|touch)).*(left|right) hand"
COUNT_OF = "{0}e?s|(of|#) {0}|{0} (count|qty)"
RADIO_HEADING = "radio|transmitter|module"
MAY_RUN_TOGETHER = f"{RADIO_HEADING}|^(sector|carrier|path)( id| name)?$"
EDGE = "low|lower|lowest|start|from|min|mid|middle|high|higher|highest|upper|stop|end|to|max"
TIERS = {
    "general": "general|uncontrolled|public",
    "occupational": "occupational|controlled|workers?",
}
REGULATORS = {"FCC": "fcc", "ISED": "ic|ised|rss|canada", "CE": "ce|eu|icnirp"}
BASE_STATION = (
    "base ?station|bts|[eg] ?node ?b|[eg]nb|(small|pico|femto|macro|micro) ?cell|cbsd|rr[uh]"
    "|booster|repeater"
)
BODY_PARTS = {
    "body": "head|mouth|ear|cheek|tilt|tilted|touch|face|body|torso|trunk|hotspot|chest|waist|belt"
    "|neck|lap|abdomen|pocket|hip|shoulder|lanyard",
    "extremity": "limbs?|wrist|hand|ankle|extremity|extremities|phablet",
    "implant": "implant|implanted",
}

# A lower header row that means nothing without the one above it
SUBHEADING = (
    f"^({EDGE}|{_QUALIFYING}|measured|reported|scaled|total|sum|mimo|target|value|fcc|ic|ised|type"
    "|ce|eu|etsi|us|usa|canada"
    "|10? g|\\d+|[a-h])$"
)

# A cell beside a number that says which kind of power it is
KIND = f"^({_QUALIFYING}|conducted|measured|burst( average)?)( (value|detector))?$"

# An upper header row that only says what the columns under it are for
PURPOSE = "calculations?|evaluation|assessment|inputs?"

# A row that starts with one of these sums up or comments on the rows above it
SUMMARY = (
    "^(total|sum|subtotal|max|maximum|min|minimum|worst|average|mean|limits?|notes?|remarks?"
    "|comments?|(test )?(results?|verdict)|conclusion)"
)
A_SUM = "sum|total|ratios?|simultaneous|co ?(tx|locat[a-z]*)"
NOTE = "^(notes?|remarks?|comments?|conclusion)"
TOTAL = r"^(grand )?(total|sum|subtotal|combined)( of .*| power| all| mimo)?$"

NO_READING = "^((fcc|ised|ic|ce|mpe|of|\\d+) )*(limits?|margin|ratio|reference levels?|ambient)"
PROBED = "measured|meas|probe|readings?"
OF_A_CLIENT = "battery|batt|charge|charging|soc|load|client|state|level|coil|pad"
PLACE = "location|point|face|edge|direction|pos|probe"
TEST_SITE = "pol|polari[sz]ation|polarity|polar|azimuth|height"

# A caption or tab of measurements that are no output power; and one that may be a product's name
OTHER_TEST = (
    "psd|spectral|spurious|spurs?|[rc]se|rbe|band ?edges?|harmonics?|sensitivity|blocking|dfs|mask"
    "|unwanted|out of band|restricted bands?|papr|intermod(ulation)?|cispr"
)
APPLIED_TO_IT = "immunity"  # so its levels are not the device's, however high
A_RADIO = "(?!(the|rf|radio|all) )[a-z]+ (transmitter|radio|module|link)$"  # as a heading
SUPERSEDED = r"^(\S+ ){0,3}(superseded|obsolete|withdrawn|outdated)(?! (results?|values?|data))"
WITHDRAWN = "^(withdrawn|obsolete|superseded)($| (do )?not)"
OFF_THE_CARRIER = "spurious|spurs?|harmonics?|band ?edges?"  # at no other radio's frequencies
PERHAPS_OTHER_TEST = (
    "emissions?|stability|drift|adjacent|acl?[rp]r?|dwell|battery|current|consumption|supply"
    "|energy|budget|co ?existence|ranging|walk|pattern|match(ing)?|thermal|chart"
    f"|audio(?! (link|radio|transmitter))|{APPLIED_TO_IT}"
    "|graph|plot|sweep|look ?ups?|rcvr|adaptivity|cbp|o?bw|bandwidth|ebw"
)
EQUIPMENT = (
    "uncertaint(y|ies)|^((test|lab|measuring) )?(equip(ment)?|instruments?|gear|kit)( list"
    "| used)?$|^cal(ibration)?$"
)
RECEIVER_TEST = f"^({RECEIVED}|gnss|gps)$|({RECEIVED}) (tests?|cal|calibration|measurements?)"
EQUIPMENT_COLUMN = "assets?|due|cal|calibration|calibrated|^(test equipment|instrument)$"
SUPPLY_COLUMN = "current|icc|idd|ibat|energy"
OUTPUT = f"{_POWER}|output|out|cond|conducted|tune up|target|eirp|erp|tx|fundamental|carrier|sar"
OF_THE_CARRIER = (
    f"tune up|target|tolerance|rf|output|tx|transmit(ter)?|conducted|carrier|burst|{IN_PRODUCTION}"
)
A_SUMMARY = "summary|worst|mpe|exposure|overview|exclusion|exemption"
RECEIVE_ONLY = f"^(gnss|gps|glonass)( l \\d)?( ant[a-z]*)?$|({RECEIVED}) only"

# Words of single headers and notes
POWER_LEVEL = r"^(high|low|mid|medium|full|reduced|default|normal|hi|lo) (tx )?power( \w+)?$"
AFTER_AMPLIFIER = (
    f"({_AMPLIFIER}) out(put)?|(after|with|incl|including) (the )?({_AMPLIFIER})"
    "|^max[a-z]* output at (the )?port$"
)
AN_ANTENNA = "ant|antennas?|^((max|peak) )?g(ain)?$"
ADDING = "adds?|additional|extra|more|plus|on top|increases?|boosts?|reflector|lens|director"
TOP_OF_THE_POWER = f"({_POWER}|output).* upper limit|upper limit.* ({_POWER}|output)"
A_LIMIT = "limits?"
A_LOSS = "loss|pad|attenuat(or|ion)"
A_PORT = "ports?|chains?|paths?|connectors?|outputs?|elements?|feeds?|branch"
# What tells the measurements of one port apart
A_RETEST = "original|spot check|retest"
A_TRIAL = (
    "nom|nominal|normal|extreme|min|max|[tv](nom|min|max)|[nlh][tv]([nlh]v)?|hot|cold|room|ambient"
    "|before|after|initial|final|old|new|sample|unit|dut|eut|sn|run|trial|test|batch|lot|rev"
    "|full|reduced|default|eco|boost|standard|on|off|battery|mains|ac|dc|usb|poe|wide|narrow"
)
EXTREMES = "temp|temperature|voltage|hot|cold"
SLOTTED, ANALOGUE = "tdma|dmr|digital", "analog(ue)?|^(fm|am|cw)"
OF_A_DATASHEET = "^(min(imum)?|typ(ical)?|nom(inal)?|max(imum)?)$"
COUNTS_LINES = "step|id|index|timestamp|time|seq|line"
A_READING = "measured|meas|measurement|actual|reading|observed"
SYSTEM_CHECK = "(system|dipole) (check|validation|verification)"
A_SETTING = f"({_POWER}) (setting|level)$"
A_CASE = "^(with|without|w|on|in|when|or|optional|option|alt|alternative|external)"
A_SIDE = "^(front|back|rear|left|right|top|bottom|edge \\d)( (edge|side|face|surface))?$"
MAY_BE_THE_FREQUENCY = "^(span|lower|upper|(tested|measured) at)$"  # if no other column is
A_MAKE = "type|model|name"
DRIVE = "input|drive|pin|p in|exciter"
DOWNLINK = "^(?!.*(uplink|ul|ca|aggregation|config))(.* )?(downlink|dl)"
DUAL_CONNECTIVITY = "en ?dc|(ul|uplink) ca"
FEED = "feed.*|tx|antenna"
MASSES = {1: "1 g|1 gram", 10: "10 g|10 gram"}
MEASURED_AT = "(measured|tested|readings?( taken)?) (at|with|using)"
MEASUREMENTS = "measured|conducted|results?"
NEGATIVE = "negative|minus"
OF_ALL_CARRIERS = "total|composite"
OF_TIME = "duty|on|air ?time|activity|time|ptt"
NO_COUNT = f"{_POWER}|{_GAIN}|{_DISTANCE}|duty|tune up|factor|correction|attenuat(ion|or)"
OVERALL = "total|overall|combined"
RADIATING = "eirp|radiated"
SUPPLY_TITLE = "battery|budget|consumption|drain"
VOLTAGE = "voltage|volts?|supply|v$|vcc|vdd|vbat"
TARGETS = "tune up|target"
A_DECLARATION = f"tune up|(target|declared|{IN_PRODUCTION}) (output |tx )?power"
OF_THE_MAKER = f"{TUNE_UPS}|{IN_PRODUCTION}"  # so its "limit" is no rule's
UNTESTED = "not (tested|measured|supported)"

# A row that stands in a power table, and is no transmission
NO_TRANSMISSION = (
    f"{RECEIVED}|gnss|gps|glonass|galileo|beidou|listens?|not (supported|used|fitted|transmit)"
    "|no (tx|transmission)|unsupported|unused|disabled|spare|reserved|standby|sleep|idle|off"
)
# A loss or a duty cycle that is the test's; and one that is the product's
OF_THE_TEST = (
    "test(s|ed|ing)?|bench|chamber|set ?up|path|pad|attenuators?|offset|fixture|jig|meter"
    "|analy[sz]er|measure(d|ment)|compensated|included?|already|typical(ly)?"
)
NOT_INHERENT = (
    "test(s|ed|ing)?|typ|typical(ly)?|expected|average|avg|during (the )?measurements?"
    "|min|minimum|stand ?by|sleep|idle|^(rx|receive|receiver|pwm|motor|led|fan|heater)"
)
# All the words of a label that says no more than that it is the source's duty cycle
JUST_A_DUTY = (
    "^((duty|cycle|factor|ratio|dc|d|c|max|maximum|worst|case|source|based|time|averaged?|averaging"
    "|tx|transmit|transmitter|transmission|on|operating|operational|declared|inherent|of|the|eut"
    "|hardware|firmware|protocol|limited|fixed|by|push|to|talk|ptt|\\d+)( |$))*$"
)
NOT_OF_THE_FEED = "compensated|already|accounted|analy[sz]er|(power )?(meter|sensor)$|optional"
TEST_CONDITIONS = "^(test (conditions?|modes?|set ?up|environment|info)|set ?up|bench)$"
OF_A_FEED = (
    "cables?|feed(er|line)?|coax(ial)?|line|antenna|insertion|tx|[a-z]*plexer|filter|connectors?"
    "|waveguide|radome|combiner|pigtail|jumper"
)
OF_THE_PRODUCT = (
    "feed(er|line)?|coax(ial)?|antenna|supplied|sold|delivered|ship(s|ped)|kit|install(ed"
    "|ation)?|duplexer|jumper|waveguide|radome"
    "|diplexer|inherent|source based|firmware|protocol|service|ptt|push to talk|tdma|tdd|slots?"
    "|frame|limited|max|maximum|highest|worst|declared|operating|operational|design"
)
RF_POWER = "(output|conducted|tx|rf|transmit(ter)?) (power|pwr)|pout"
THE_CARRIER = f"uwb|ultra wide ?band|fundamental|tx|{RF_POWER}|and"

# A caption of a rule's table, unless it also has a word of the device's; and a column of one
LIMITS = "limits?|thresholds?|reference levels?|exclusion power"
OF_THE_DEVICE = "results?|output|measured|conducted|tune up|eut|dut|data"
AVERAGING_TIME = "(averaging|reference) (time|period)"

# An ignored column with one of these words looks as if it bears on exposure
BEARS_ON_EXPOSURE = (
    f"{_POWER}|{_GAIN}|{_DISTANCE}|duty|tune up|factor|correction|attenuation|attenuator"
    "|beam ?forming|mimo|cdd|uncorrelated|sar|simultaneous|co ?located|amplifier|slots?|radiated"
    "|(ant|antenna|chain|tx|port) num|number of|no of|qty|quantity|count|carriers?"
    "|elements|sectors?|radios|transmitters|modules|pulse|prf"
)

# A number without a unit under one of these is no factor of the power
NAMES_A_THING = (
    "(no|nr|#|id|ref|rev|revision|issue|version|ver|index|code|class)$|supply|current|volts?|amps"
    "|battery|vbat|vcc|vdd|deg|degrees?|units|[va]$|^(lo|hi|min|max)$|^(no|#|page|job|order|project|serial|step|line|item"
    "|row|run|trial|tests?|case|site|room|chamber|date|year|week|class|category|part|section|clause"
    "|index|idx|seq|plot|figure|fig|table|sheet|unit|samples?|slot|station|code|level|pi|constant"
    "|humidity|rh|pressure|point|priority|preset|zone|region|attempt|per|ber|errors?)"
)
# A sentence with one of the first does not add its decibels to the power; nor one of the second,
# unless it denies that
OTHER_DECIBELS = (
    "limits?|margin|uncertaint(y|ies)|psd|reduc[a-z]+|back ?(ed )?off|mpr|below|lower|less|down"
    "|within|return|isolation|bandwidth|o?bw|ripple|flatness|drift|papr|dynamic|sinad|ratio"
    "|accuracy"
)
ACCOUNTED = (
    "includ[a-z]+|incl|already|compensated|applied|accounted|entered|added|corrected"
    "|(is|are) in the( [a-z]+)? offset"
)
STILL_OPEN = "not?|t|never|without|must|should|needs?|to be|still"
# Notes that change how a table is to be read
POWERS_ARE_PER = (
    f"^(notes? )?(?!.*(gain|limit))(.* )?({_POWER}|powers|values|figures|readings|levels)"
    "( [a-z]+){0,3} (per|each)"
)
ALL_ARE_PER = f"^(per|all)|{POWERS_ARE_PER}"
ARE_ERP = "(are|is|as|in) erp|erp (below|under|for)"
CHANGES_A_TABLE = f"per|each|erp|class|{ACCOUNTED}"
# What says that a power is not all there is, without saying by how much
PART_OF_THE_POWER = f"drive|exciter|rs|epre|reference signal|each$|before (the )?({_AMPLIFIER})"
UNCOUNTED_AMPLIFIER = (
    f"(before|ahead of|into) (the |an? )?(external )?({_AMPLIFIER})"
    "|^(?!.*(no|not|without) )(.* )?(booster|external (amplifier|amp|pa))"
)
# Words for a device that is used within 20 cm of the body, and for one inside it
WORN = (
    "^(?!(.* )?(not?|non|never|mobile|if) ).*?(?<![a-z])(hand ?held|wearable|worn|ear ?buds?"
    "|portable(?! (speaker|generator|heater|air))|ear ?phones?|head(set|phones?)(?! base)"
    "|hearing aid|wrist ?(band|watch)|smart ?watch|walkie talkie|body ?pack)"
)
IMPLANTED = "(implant(able|ed)?|pacemaker)(?! (programm|read|charg|monitor|interrog))"

# What `check` and messages call each role, and the header to suggest for it
CANONICAL = {
    "radio": "Radio",
    "technology": "Technology",
    "band": "Band",
    "mode": "Mode",
    "variant": "Further label",
    "channel": "Channel",
    "antenna": "Antenna",
    "condition": "Test condition",
    "position": "Position",
    "environment": "Exposure category",
    "market": "Market",
    **{role: quantity.name for role, quantity in QUANTITIES.items()},
    "total": "Total power (mW)",
    "averaged": "Time-averaged power (mW)",
    "density": "Power density (mW/cm²)",
    "e_field": "Calculated E-field (V/m)",
    "limit": "Limit (mW/cm²)",
    "ratio": "Ratio",
    "sum": "Sum of ratios",
    "exclusion": "Exclusion value",
    "least_distance": "Least distance (cm)",
    "result": "Result",
}

MEANINGLESS = ("", "item", "unit", "value")  # unless a table is unfolded by them
CONDITIONS = frozenset(("condition", "position", "environment", "market"))
LABELS = CONDITIONS | {"radio", "technology", "band", "mode", "variant", "channel", "antenna"}
PLACES = frozenset(("frequency", "band", "channel"))
RADIATED = frozenset(("eirp", "erp", "field"))
MEASURED = frozenset(("power", "chain", "total", "averaged"))
DECLARED = frozenset(("tune_up", "tune_up_max"))
READINGS = frozenset(("measured_e", "measured_h"))
POWERS = MEASURED | DECLARED | RADIATED
GAINS = frozenset(("gain", "directional_gain"))
RESULTS = frozenset(
    (
        "total",
        "averaged",
        "density",
        "e_field",
        "limit",
        "ratio",
        "sum",
        "exclusion",
        "least_distance",
        "result",
    )
)
DISTANCES = frozenset(("distance", "sar_distance"))
INPUTS = frozenset(QUANTITIES)
