"""The words of headers, as data. A new spelling is one more alternative in one pattern.

A header is cut into its unit and its words: lower case, without punctuation, letters and digits
apart. It takes the role of the first rule whose pattern is found in the words and that admits
the unit, by its name or its dimension. "-" admits a header without a unit.
"""

from typing import NamedTuple


class Rule(NamedTuple):
    role: str
    dimensions: str
    words: str


_ANY = "- power frequency distance gain db percent density field sar spectral"
_POWER = "power|pwr|pout|puissance|leistung|功率|출력"
_FREQUENCY = "freq|frequency|frequencies|frequence|frequenz|频率|주파수"
_GAIN = "gains?|gewinn|增益|이득"
_DISTANCE = "dist|distances?|separation|abstand|距离|거리"
_MAX = "max|maximum|upper|highest|limit"
_ALLOWED = "allow(ed|able)|permi(tted|ssible)"
_NUMBER_OF = "n|no|no of|number of|# of|#|qty"
CHAIN = (
    r"(chain|ant|antenna|port|tx|path|core|ch|rf|g|gain) (?P<number>\d{1,2}|[a-h])"
    "|(?P<name>main|aux)"
)

RULES = (
    # Columns that say nothing about exposure, though their words might suggest it
    Rule("other", "spectral", ""),
    Rule("other", _ANY, "margin|psd|spectral|uncertainty|temp|temperature|humidity|voltage|ppm"),
    Rule("other", _ANY, "sensitivity|rssi|noise|spurious|harmonics?|evm|vswr|return loss|drift"),
    Rule("other", _ANY, "^(remarks?|notes?|comments?|description|date|time|no|#|item|index|s n)$"),
    Rule("other", "- power", "power (index|class|supply|consumption)"),
    Rule("other", "-", "setting|^power level$"),
    Rule(
        "other", "- frequency power", f"(rx|receive|receiver|downlink|dl) ({_FREQUENCY}|{_POWER})"
    ),
    Rule("other", "- gain db", f"({_ALLOWED}|limit).* gain|gain ({_ALLOWED}|limit)"),
    Rule("other", "- frequency percent", f"({_FREQUENCY}) (tolerance|error|stability)"),
    Rule("other", "- power", "(min|minimum|lower).* tune up|tune up.* (min|minimum|lower)"),
    Rule("other", "field", "limit"),
    Rule("variant", "- frequency", "bandwidth|o?bw|width|rate|mcs|rb|packet|^further label$"),
    # Ratios and verdicts
    Rule(
        "sum", "- percent", "(sum|total|combined|simultaneous).* (ratios?|fractions?)|^(ter|sum)$"
    ),
    Rule("duty", "- percent gain", "duty(?! .*(correction|corrected))"),
    Rule("duty", "db", "duty cycle$"),
    Rule(
        "ratio",
        "- percent",
        "(?<!gain )ratio|fraction|(of|to) (the )?(mpe )?limit|(s|pd|density) over",
    ),
    Rule("ratio", "percent", "limit|mpe"),
    Rule("result", "-", "(sar|evaluation|test|testing).* (required|needed)"),
    # Radiated power
    Rule("limit", "power", "thresholds?|exempt(ion)?|exclusion|pth|p th|erp ?th"),
    Rule("eirp_cap", "- power", f"eirp.* (cap|limit)|(limit|{_ALLOWED}).* eirp"),
    Rule("erp_cap", "- power", f"erp.* (cap|limit)|(limit|{_ALLOWED}).* erp"),
    Rule("power", "power", f"({_POWER}) (used )?for (the )?(eirp|erp)"),
    Rule("unclear", "- power", "eirp (or )?erp|erp (or )?eirp"),
    Rule("eirp", "- power db", "eirp|pire|isotropic(ally)? radiated"),
    Rule("erp", "- power db", "erp|effective radiated"),
    Rule("unclear", "- power", "setting|radiated|trp|^input power$|power.* gain"),
    # Tune-up
    Rule("tolerance", "db percent", "tol|tolerance|tune up"),
    Rule(
        "tune_up_max", "- power", "(incl|including|includes|with|plus) (max )?(tune up|tolerance)"
    ),
    Rule("tune_up_max", "- power", f"({_MAX}).* tune up|tune up.* ({_MAX})"),
    Rule("tolerance", "- power", "tol|tolerance"),
    Rule("tune_up", "- power", f"tune up|target|(nominal|rated|declared).* ({_POWER}|output)"),
    Rule("tune_up", "power", "nominal|rated|declared"),
    # The lab's results
    Rule(
        "least_distance",
        "- distance",
        f"(safe|safety|mpe|compliance|compliant|calculated|required|least|keep out)"
        f"( separation)? ({_DISTANCE})",
    ),
    Rule("least_distance", "distance", "limit|^r (min|safe)$"),
    Rule("limit", "density sar", f"limits?|lpd|{_ALLOWED}|reference level"),
    Rule(
        "exclusion",
        "-",
        "calculat(ed|ion) (thresholds?|value|result)"
        "|(exclusion|threshold) (value|result|calculation)|^calculation$",
    ),
    Rule("limit", "-", "limits?|thresholds?"),
    Rule("limit", "mW", "^(sar |ic |ised )?limit$"),
    Rule("other", "power", f"limits?|{_ALLOWED}"),
    Rule("density", "density", ""),
    Rule("density", "-", "density|^(pd|s|mpe|cpd)$"),
    # Inputs
    Rule("field", "field", ""),
    Rule("field", "-", "field strength|e field"),
    Rule("other", "- sar", "estimated?.* sar|sar estimated?"),
    Rule("sar", "sar", ""),
    Rule("unclear", "- db", "(test|path|setup|measurement|attenuator|switch|splitter).* loss"),
    Rule("loss", "- db", "loss|losses"),
    Rule(
        "directional_gain",
        "- gain db",
        "directional|dg|(total|composite|combined|effective) (antenna )?gain",
    ),
    Rule(
        "unclear", "- gain db", "(array|beam ?forming|bf|amplifier|amp|pa|system|additional) gain"
    ),
    Rule("gain", "gain", ""),
    Rule("gain", "- db", f"{_GAIN}|^g$"),
    Rule(
        "measurement_distance", "- distance", f"(meas|measurement|measuring|measured) ({_DISTANCE})"
    ),
    Rule(
        "antenna_spacing", "- distance", "antenna (spacing|separation$|to antenna)|between antennas"
    ),
    Rule("sar_distance", "- distance", f"(sar|portable).* ({_DISTANCE})|({_DISTANCE}).* sar"),
    Rule("measurement_distance", "- m", f"^test ({_DISTANCE})$"),
    Rule("distance", "- distance", _DISTANCE),
    Rule("distance", "distance", "^(r|d|radius|range|gap)$"),
    Rule("band", "-", "bands?"),
    Rule(
        "frequency",
        "frequency",
        f"{_FREQUENCY}|channel|ch|band|range|uplink|ul|carrier"
        "|^(tx |f ?)?(c|low|high|start|stop|)$",
    ),
    Rule("correlated", "-", "correlated|correlation"),
    Rule("streams", "-", "nss|n ss|streams"),
    Rule(
        "rx_chains", "-", f"n ?rx|(rx|receive|receiver) (chains|antennas|paths)|^({_NUMBER_OF}) rx$"
    ),
    Rule(
        "tx_chains",
        "-",
        f"n ?tx|n ?ant|chains|(tx|transmit) (antennas|paths)|({_NUMBER_OF}) (tx|antennas|ports)"
        "|(chain|antenna) count",
    ),
    Rule("averaged", "- power", "time (averaged?|avg)|source based|frame (averaged?|avg)|duty"),
    Rule(
        "total",
        "- power db",
        rf"(total|sum|summed|combined|aggregate).* ({_POWER})|({_POWER}).* (total|sum|combined)",
    ),
    Rule(
        "total",
        "power",
        r"total|sum|summed|combined|aggregate|mimo|(ant|chain) \d (ant |chain )?\d",
    ),
    Rule("power", "- power db", f"{_POWER}|^p$"),
    Rule(
        "power",
        "power",
        "output|conducted|measured|reading|level|result|peak|pk|average|avg|av|rms|max|maximum"
        "|^p ?(out|max|tx|t|cond|avg?|peak|meas)$|^tx$",
    ),
    Rule("frequency", "-", _FREQUENCY),
    Rule("sar", "-", "^((measured|reported|scaled) )?(10? g )?sar( 10? g)?$"),
    # Labels
    Rule(
        "result",
        "-",
        "results?|verdict|pass|fail|compliance|complies|compliant|conclusion|status|exempt|exemption|exclusion|excluded",
    ),
    Rule("mode", "-", "mode|modes"),
    Rule("technology", "-", "technology|tech|^(rat|system|wireless|function)$"),
    Rule("mode", "-", "modulation|protocol|^(standard|std|configuration|config)$"),
    Rule("radio", "-", "^(rf )?(radio|transmitter|module|source|emitter)( name| id| type| no)?$"),
    Rule("channel", "-", "channels?|^(ch|chan)( no| #| number)?$|arfcn"),
    Rule(
        "antenna",
        "-",
        "^(tx )?(ant|antenna|chain|port)( type| name| model| no| number| id| port| #)?$",
    ),
)

# Words that qualify a role
PER_CHAIN = "(per|each|single) (antenna|ant|chain|port|path)"
PEAK = "peak|pk"
AVERAGE = "average|avg|av|rms"
TIME_AVERAGED = "time (averaged?|avg)|source based|frame (averaged?|avg)|(incl|including|with) duty"
TARGET = "target|nominal|rated"
MULTIPLE_CHAINS = "mimo|cdd|(?<!non )beam ?forming|txbf|[2-8] (x [2-8]|tx?)"
READING = "readings?|meter|analy[sz]er|raw|uncorrected"
CORRECTION = "factor|offset|correction|attenuation|attenuator"
CORRECTED = "corrected|final|result"
AFTER_LOSS = "net|(incl|including|with|after|less) (cable )?loss|(at|into|to) (the )?antenna"
RADIO_HEADING = "radio|transmitter|module"
EDGE = "low|lower|lowest|start|from|min|mid|middle|high|higher|highest|upper|stop|end|to|max"
TIERS = {"general": "general|uncontrolled|public", "occupational": "occupational|controlled"}
REGULATORS = {"FCC": "fcc", "ISED": "ic|ised|rss|canada"}

# A lower header row that means nothing without the one above it
SUBHEADING = f"^({EDGE}|{PEAK}|{AVERAGE}|measured|total|target|value|fcc|ic|ised|type|\\d+|[a-h])$"

# An upper header row that only says what the columns under it are for
PURPOSE = "calculations?|evaluation|assessment|inputs?"

# A row that starts with one of these sums up or comments on the rows above it
SUMMARY = (
    "^(total|sum|subtotal|max|maximum|min|minimum|worst|average|mean|limits?|notes?|remarks?"
    "|comments?|results?|conclusion|verdict)"
)

# An ignored column with one of these words looks as if it bears on exposure
BEARS_ON_EXPOSURE = (
    f"{_POWER}|{_GAIN}|{_DISTANCE}|duty|tune up|{CORRECTION}"
    "|beam ?forming|mimo|cdd|uncorrelated|sar|simultaneous|co ?located|amplifier|slots?|radiated"
)

# What `check` and messages call each role, and the header to suggest for it
CANONICAL = {
    "radio": "Radio",
    "technology": "Technology",
    "band": "Band",
    "mode": "Mode",
    "variant": "Further label",
    "channel": "Channel",
    "antenna": "Antenna",
    "frequency": "Frequency (MHz)",
    "power": "Power (dBm)",
    "chain": "Chain (dBm)",
    "eirp": "EIRP (dBm)",
    "erp": "ERP (dBm)",
    "field": "Field strength (dBµV/m)",
    "measurement_distance": "Measurement distance (m)",
    "tune_up": "Tune-up (dBm)",
    "tune_up_max": "Max tune-up (dBm)",
    "tolerance": "Tolerance (dB)",
    "gain": "Gain (dBi)",
    "directional_gain": "Directional gain (dBi)",
    "correlated": "Correlated",
    "streams": "Streams",
    "tx_chains": "TX chains",
    "rx_chains": "RX chains",
    "loss": "Cable loss (dB)",
    "duty": "Duty cycle (%)",
    "distance": "Distance (cm)",
    "sar_distance": "SAR distance (mm)",
    "sar": "SAR (W/kg)",
    "eirp_cap": "EIRP cap (dBm)",
    "erp_cap": "ERP cap (dBm)",
    "total": "Total power (mW)",
    "averaged": "Time-averaged power (mW)",
    "density": "Power density (mW/cm²)",
    "limit": "Limit (mW/cm²)",
    "ratio": "Ratio",
    "sum": "Sum of ratios",
    "exclusion": "Exclusion value",
    "least_distance": "Least distance (cm)",
    "result": "Result",
}

LABELS = frozenset(("radio", "technology", "band", "mode", "variant", "channel", "antenna"))
RADIATED = frozenset(("eirp", "erp", "field"))
POWERS = frozenset(("power", "chain", "tune_up", "tune_up_max", "total", "averaged")) | RADIATED
GAINS = frozenset(("gain", "directional_gain"))
RESULTS = frozenset(
    (
        "total",
        "averaged",
        "density",
        "limit",
        "ratio",
        "sum",
        "exclusion",
        "least_distance",
        "result",
    )
)
INPUTS = frozenset(CANONICAL) - LABELS - RESULTS
