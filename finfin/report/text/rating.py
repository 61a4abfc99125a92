"""The short report of a sink or an exchanger: the answer, the path of the heat, and how well the fins work."""

import math
from typing import NamedTuple

import numpy as np

from finfin.core.devices import device_limits, has_limits_of_their_own
from finfin.core.flows import flow_of
from finfin.core.hardware import hardware_of
from finfin.core.hardware.rated_sink import is_a_bare_part, is_to_be_found
from finfin.core.numerics.numbers import NEGLIGIBLE
from finfin.core.path.links import JUNCTION, LINKS
from finfin.core.results.performance import heat_by_surface
from finfin.core.solution import Solution
from finfin.report.formatting import Units, bar, duty_label, significant
from finfin.report.text.page import Heading, Item, Paragraph, Table
from finfin.report.text.streams import IN_THE_TABLE, inside_in_brief, streams
from finfin.studies.quantities import answer_of, device_name, headline_of, is_exchanger
from finfin.studies.requirements import junction_limit
from finfin.studies.variants.uncertainty import likely_ends
from finfin.vocabulary import kinds
from finfin.vocabulary.results import RESULTS, kind_of

_PARTS_OF_A_DUTY = {"total_heat_sensible": "Sensible part of it", "total_heat_latent": "Latent part of it"}
_DUTIES = ("total_heat_rate", *_PARTS_OF_A_DUTY)


def _label(solution: Solution, name: str) -> str:
    if is_exchanger(solution.case) and name in _DUTIES:
        return _PARTS_OF_A_DUTY.get(name) or duty_label(solution.values[name])
    if name == "sink_resistance" and is_to_be_found(solution.case):
        return "The sink may have at most"
    if name == "t_source" and solution.case.inside_stream:
        return "Inside inlet"
    if name == "t_base" and not solution.case.has_fins:
        return "The part's case" if is_a_bare_part(solution.case) else "The sink's face"
    if name == "t_source" and "resistance_fins" not in solution.values and solution.case.has_fins:
        return "Wall temperature"
    return RESULTS[name].label


def _figure(solution: Solution, name: str, value: float, units: Units) -> tuple[str, str]:
    """A number and its unit."""
    if is_exchanger(solution.case) and name in _DUTIES:
        return units.duty(value, whole=solution.values["total_heat_rate"])
    if RESULTS[name].kind is kinds.DIFFERENCE:
        number, unit = units.difference(value).split()
        return number, unit
    return units.number(name, value), units.symbol(RESULTS[name].kind)


def _likely(solution: Solution, name: str, units: Units) -> str:
    ends = [likely_ends(solution).get(f"{name}_{end}", math.nan) for end in ("low", "high")]
    if not ends[1] - ends[0] > 1e-6 * abs(ends[1]):
        return ""
    is_duty = is_exchanger(solution.case) and name in _DUTIES
    low, high = (_figure(solution, name, end, units) for end in sorted(ends, key=abs if is_duty else float))
    return f"likely {low[0]} to {' '.join(high)}"


def _says_nothing_more(solution: Solution, name: str) -> bool:
    values = solution.values
    if is_a_bare_part(solution.case) and name in ("t_base", "t_source", "sink_resistance"):
        return name != "t_base" or solution.case.junction_resistance is None
    twin = {"sink_resistance": "source_resistance", "t_base": "t_source"}.get(name)
    if twin in headline_of(solution.case):
        return bool(values[name] == values[twin])
    if solution.case.inside_stream and name in IN_THE_TABLE:
        return True
    return name == "bypass_share" and values[name] == 0


def _against_its_limit(solution: Solution, units: Units) -> str:
    spare = float(solution.case.t_junction - solution.values["t_junction"])
    limit = units.given(solution.case.t_junction, kinds.TEMPERATURE)
    return f"{units.difference(abs(spare))} {'under' if spare >= 0 else 'OVER'} its limit of {limit}"


def _answer(solution: Solution, units: Units) -> list[Item]:
    values = solution.values
    asked = answer_of(solution)
    rows = []
    for name in dict.fromkeys([asked, *headline_of(solution.case)]):
        if name == asked or (name in values and not _says_nothing_more(solution, name)):
            likely = _likely(solution, name, units) if name == asked or f"{name}_low" in values else ""
            if name == "t_junction" and junction_limit(solution.case):
                likely = "; ".join(filter(None, (likely, _against_its_limit(solution, units))))
            if name == "t_junction" and likely and solution.case.worst_case:
                likely += ", at nominal values"
            rows.append((_label(solution, name), *_figure(solution, name, float(values[name]), units), likely))
    return [Table(("Result", "Value", "Unit", ""), rows, "lrlw", headed=False)]


def _sources(solution: Solution, units: Units) -> list[Item]:
    if len(solution.sources) < 2 and not has_limits_of_their_own(solution.case):
        return []
    names = ["t_source", "t_junction"] if "t_junction" in solution.values else ["t_source"]
    rows = [
        (
            source.name or str(number),
            (f"{source.copies} × " if source.copies > 1 else "") + units.given(source.power, kinds.POWER),
            *(units.show(name, own[name]) for name in names),
        )
        for number, (source, own) in enumerate(zip(solution.case.sources, solution.sources, strict=True), 1)
    ]
    headings = ["Source", "Power", "Hottest point", "Junction"][: 2 + len(names)]
    if has_limits_of_their_own(solution.case):
        headings.append("Its limit")
        limits = (units.show("t_junction", each) if each < math.inf else "" for each in device_limits(solution.case))
        rows = [(*row, limit) for row, limit in zip(rows, limits, strict=True)]
    return [Heading("The sources"), Table(headings, rows, "w" + "r" * (len(headings) - 1))]


class Link(NamedTuple):
    label: str
    resistance: float  # K/W
    heat: float  # W through it

    @property
    def rise(self) -> float:
        return self.resistance * self.heat


def links_of(solution: Solution, source: int) -> list[Link]:
    """A device's own junction and pad carry only its own heat, and are shown as they were given."""
    assert solution.balance is not None
    values = solution.values
    _, duty, warming, chain = solution.balance
    total = float(values["total_heat_rate"])
    shed = total + float(duty.sun)
    share = float(chain.shares[source])
    links = []
    for link in (JUNCTION, *LINKS):
        if link in chain.steps[source]:
            own = share if link.carries_one_source and share > 0 else 1.0
            label = link.label.replace("Change", "Cooling" if total > 0 else "Warming")
            links.append(Link(label, float(chain.steps[source][link].value) / own, total * own))
    if "resistance_contact" in values:
        links.append(Link(RESULTS["resistance_contact"].label, float(values["resistance_contact"]), shed))
    fins = float(values.get("resistance_fins", values["total_resistance"]))
    stream = 0.0 if warming is None else float(duty.warming / duty.shed)
    shedding = "Case to ambient" if is_a_bare_part(solution.case) else hardware_of(solution.case).shedding
    links.append(Link(shedding, fins - stream, shed))
    if warming is not None:
        whose = "outside stream" if solution.case.inside_stream else "stream"
        links.append(Link(f"{'Warming' if duty.total > 0 else 'Cooling'} of the {whose}", stream, shed))
    if solution.local_case is not None and total:
        label = "Heat upstream" if solution.case.box_size is None else "Air in the box"
        links.append(Link(label, float(solution.local_case.t_ambient - solution.case.t_ambient) / total, total))
    return links


def _path_title(solution: Solution, source: int) -> str:
    if len(solution.sources) > 1:
        return f"From the hottest source, {device_name(solution, source)}, to ambient"
    if is_exchanger(solution.case):
        return "Where the temperature difference goes"
    return "From source to ambient"


def _path(solution: Solution, units: Units) -> list[Item]:
    assert solution.balance is not None
    source = solution.balance.chain.hottest()
    links = links_of(solution, source)
    total_heat = solution.values["total_heat_rate"]
    weights = [link.resistance * (link.heat / total_heat if total_heat else 1.0) for link in links]
    whole = sum(weights)
    if len(links) < 2 or not math.isfinite(whole) or whole == 0:
        return []
    several = len(solution.sources) > 1 or bool(solution.balance.duty.sun)
    longest_bar = 10 if solution.case.inside_stream else 20
    rows = []
    for link, weight in zip(links, weights, strict=True):
        resistance = units.show("resistance", link.resistance)
        rise = units.difference(abs(link.rise) if is_exchanger(solution.case) else link.rise)
        share = f"{weight / whole:.1%}"
        if several:
            rows.append((link.label, resistance, f"× {units.given(link.heat, kinds.POWER, 4)}", rise, share))
        else:
            rows.append((link.label, resistance, rise, share, bar(weight / whole, longest_bar)))
    if several:
        table = Table(("Link", "Resistance", "Heat", "Rise", "Share"), rows, "lrrrr", headed=False)
    else:
        table = Table(("Link", "Resistance", "Rise", "Share", ""), rows, "lrrrl", headed=False)
    return [Heading(_path_title(solution, source)), table]


def rating(solution: Solution, units: Units) -> list[Item]:
    if not hardware_of(solution.case).has_a_load:
        return _answer(solution, units)
    return [*_answer(solution, units), *streams(solution, units), *_sources(solution, units), *_path(solution, units)]


def fins_in_brief(solution: Solution, units: Units) -> list[Item]:
    """Return a few sentences in place of the long report's tables of the flow, one fin and the array."""
    case = solution.case
    values = solution.values
    sentences = []
    if case.flow is not None:
        flow = flow_of(case)
        sentences.append(f"h is {units.given(values['h'], kinds.FILM, 3)}, by {flow.source(case)}.")
        if evidence := flow.compared_with(case):
            sentences.append(f"This model has been compared with {evidence}.")
    if case.fouling is not None:
        sentences.append(f"Each h counts the fouling of {units.given(case.fouling, kind_of('fouling'), 3)}.")
    if case.inside_stream:
        sentences.append(inside_in_brief(solution, units))
    if values.get("count", 0) > 0 and math.isfinite(values["efficiency"] + values["overall_effectiveness"]):
        times = significant(values["overall_effectiveness"], 3)
        sentences.append(
            f"The fins' efficiency is {values['efficiency']:.3f}, and the whole surface's "
            f"{values['overall_efficiency']:.3f}; it passes {times} times the heat of a bare wall that is as warm."
        )
    if math.isfinite(values.get("fin_gain", math.nan)):
        sentences.append(
            f"Behind the same inside film, the fins raise the heat {significant(values['fin_gain'], 3)} times."
        )
    if values.get("radiated_share", 0) > 0:
        sentences.append(f"Radiation carries {values['radiated_share']:.0%}.")
    return [Paragraph(" ".join(sentences))] if sentences else []


def surfaces(solution: Solution, units: Units) -> list[Item]:
    """Return a table of where the heat leaves, or arrives."""
    assert solution.balance is not None
    duty = solution.balance.duty
    if solution.case.flow is not None and not solution.case.has_fins:
        films = solution.balance.assembly.films()
        heats = {"The face": films.floor * duty.excess, "The back": films.back * duty.excess}
        heats |= {"The rim": films.rim * duty.excess, "Radiation": duty.radiated, "Condensation": duty.latent}
    elif solution.case.flow is not None:
        with np.errstate(all="ignore"):
            heats = heat_by_surface(solution.balance)
    else:
        heats = {"By convection": duty.convected, "By radiation": duty.radiated, "By condensation": duty.latent}
    total = float(sum(heats.values()))
    rows = [
        (
            label,
            " ".join(_figure(solution, "total_heat_rate", heat, units)),
            f"{heat / total:.1%}",
            bar(heat / total, 20),
        )
        for label, heat in heats.items()
        if abs(total) > NEGLIGIBLE and abs(heat / total) > 1e-9
    ]
    if len(rows) < 2:
        return []
    title = f"Where the heat {'leaves' if total > 0 else 'arrives'}"
    return [Heading(title), Table(("Surface", "Heat", "Share", ""), rows, "lrrl", headed=False)]
