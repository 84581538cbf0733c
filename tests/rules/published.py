"""Helpers for the tests of the rules. Expected numbers are typed from the published tables."""

from support import checks, csv, judge


def device(*rows, more="", **settings):
    """Each row is (radio, MHz, mW, dBi, mm), and then the cells of the `more` columns."""
    header = "Radio,Frequency (MHz),Power (mW),Gain (dBi),Distance (mm)" + f",{more}" * bool(more)
    return judge(csv(header, *rows), **settings)


def one(rules, frequency_mhz, power_mw, distance_mm, gain_dbi=0, **settings):
    return device(("R", frequency_mhz, power_mw, gain_dbi, distance_mm), rules=rules, **settings)


def check(method, rules, frequency_mhz, distance_mm, power_mw=1, **settings):
    """The check of one source by one method, or None where the method is not valid."""
    found = checks(one(rules, frequency_mhz, power_mw, distance_mm, **settings), method)
    return found[0] if found else None


def limit(*arguments, **settings):
    found = check(*arguments, **settings)
    return found and found["limit"]


def group(record, edition=0):
    (only,) = record["assessments"][edition]["groups"]
    return only
