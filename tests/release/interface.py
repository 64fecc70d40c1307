"""What scripts and Processing models rely on. To record additions: scripts/python tests/release/interface.py"""

import inspect
from dataclasses import fields
from pathlib import Path

import vhr_landcover

PROMISED = Path(__file__).with_name("interface.txt")


def algorithm_facts():
    from vhr_landcover.algorithms.provider import ALGORITHMS, PROVIDER_ID

    for kind in ALGORITHMS:
        algorithm = kind().create()
        name, required = f"{PROVIDER_ID}:{algorithm.name()}", []
        for parameter in algorithm.parameterDefinitions():
            yield f"{name} takes {parameter.name()} {parameter.type()}"
            if parameter.type() == "enum":
                for number, title in enumerate(parameter.options()):
                    yield f"{name} choice {parameter.name()} {number} {title}"
            if not parameter.flags() & parameter.Flag.FlagOptional:
                required.append(parameter.name())
        yield f"{name} requires {' '.join(required)}"
        for output in algorithm.outputDefinitions():
            yield f"{name} gives {output.name()} {output.type()}"


def python_facts():
    from vhr_landcover.core.assessment.summary import Assessment
    from vhr_landcover.core.methods import METHODS, load_method
    from vhr_landcover.core.runs.arrays import ArrayMap
    from vhr_landcover.core.runs.classify import Classification
    from vhr_landcover.core.runs.compare import Comparison

    for name in vhr_landcover.__all__:
        public = getattr(vhr_landcover, name)
        if inspect.isclass(public):
            yield f"class {name}"
            yield from (f"class {name} has {member}" for member in vars(public) if not member.startswith("_"))
            continue
        parameters = inspect.signature(public).parameters.values()
        plain = [(each.kind, each.name + ("" if each.default is each.empty else "=…")) for each in parameters]
        yield f"{name}({', '.join(text for kind, text in plain if kind < inspect.Parameter.KEYWORD_ONLY)})"
        yield from (f"{name} keyword {text}" for kind, text in plain if kind >= inspect.Parameter.KEYWORD_ONLY)
    for method in METHODS:
        yield from (f"method {method} setting {setting.name}" for setting in fields(load_method(method).settings))
    yield from (f"result {kind.__name__} {' '.join(kind._fields)}" for kind in (ArrayMap, Classification, Comparison))
    for member in ("confusion", "headline", "class_records", "to_json", "to_csv"):
        if member in {*dir(Assessment), *Assessment.__annotations__}:
            yield f"result Assessment has {member}"


def facts():
    return [*algorithm_facts(), *python_facts()]


if __name__ == "__main__":
    known = PROMISED.read_text().splitlines() if PROMISED.exists() else []
    PROMISED.write_text("".join(f"{fact}\n" for fact in dict.fromkeys([*known, *facts()])))
