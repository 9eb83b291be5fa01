"""What to say of a material that the library lacks, and which grades to offer in its place."""

from verify.messages import listed, quoted
from verify.names import nearest
from verify.read.vocabulary import config_line
from verify.specify.grade_names import designation, grades_of_family
from verify.specify.materials import Grade, Library

_WIRE = "spring wire"  # the group
_PLAINEST_WIRE = "hard drawn wire"
_MOST_OFFERED = 6
_MOST_MISSPELT = 3


def grade_named(name: str, for_spring: bool, library: Library) -> Grade | None:
    """Return the grade that a part's material means, or None."""
    grade = library.find(name)
    if not grade and for_spring:
        # A vendor's "302 stainless steel" spring is of wire, and not of bar.
        return library.find(f"{designation(name)} wire")
    return grade


def grades_for(name: str, for_spring: bool, library: Library) -> list[str]:
    """Return the grades that an unknown name may mean, best first. A spring is offered wire."""
    suited = [grade.name for grade in library.grades if (grade.group == _WIRE) == for_spring]
    family = list(grades_of_family(name))
    near = family or [grade.name for grade in library.near(name)]
    found = [grade for grade in near if grade in suited]
    if not near:
        misspelt = nearest(name, suited, most=_MOST_MISSPELT)
        if misspelt or not for_spring:
            return misspelt
    if not for_spring:
        return (family or found or near)[:_MOST_OFFERED]

    first = library.find(near[0]) if near else None
    if first and not found and "stainless" in first.group:
        found = [grade for grade in suited if "stainless" in grade]
    return sorted(found or suited, key=lambda grade: grade != _PLAINEST_WIRE)[:_MOST_OFFERED]


def about_unknown_grade(name: str, for_spring: bool, library: Library) -> str:
    """Return the error for a name that is only a family of grades, or that is not known."""
    grades = grades_for(name, for_spring, library)
    if grades_of_family(name):
        return (
            f"material is {quoted(name)}, which is too vague to have a strength. "
            f"Name the grade, such as {listed(grades, 'or')}, or leave it out and give its "
            "properties. Or, with the right grade in place of this example,"
        ) + config_line("grades", name, grades[0])
    hint = f" Did you mean {listed(grades, 'or')}?" if grades else ""
    return (
        f"material is {quoted(name)}, which is not in the library.{hint} "
        "Leave it out and give its properties. "
        "Or, with the right grade of ours in place of this example,"
    ) + config_line("grades", name, _PLAINEST_WIRE if for_spring else "S235")
