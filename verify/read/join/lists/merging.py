"""Members take what the rows of other tables say of them."""

from collections import defaultdict
from collections.abc import Mapping, Sequence, Set

from verify.messages import quoted
from verify.read.join.lists.entries import loose_id
from verify.read.rows import Row, id_text
from verify.units.values import agree, as_typed, typed_text

MembersByName = Mapping[str, Sequence[Row]]


def merge_into_members(
    members: MembersByName, rows: Sequence[Row], labels: MembersByName | None = None
) -> list[Row]:
    """Give each member what a row of its name says of it, and return the rows that name none."""
    unmatched = []
    described = set[int]()  # by the `id` of each member
    for row in rows:
        name = id_text(row.fields.get("id", ""))
        matches = members_called(name, row.also_called or name, members, labels or {})
        if not matches:
            unmatched.append(row)
        for member in matches:
            described.add(id(member))
            merge_into(member, row)
    _doubt_mistyped_names(members, described)
    return unmatched


def members_called(
    name: str, with_story: str, members: MembersByName, labels: MembersByName
) -> Sequence[Row]:
    """Return the members that a row names.

    A label stands for that member of every story, unless the row gives a story.
    """
    by_label = labels.get(name, ()) if with_story == name else ()
    return members.get(with_story) or members.get(name) or by_label


def merge_into(member: Row, row: Row) -> None:
    """Give a member the fields of a row that describes it, and refuse any that contradict it."""
    names_in_export = {unspaced(value) for value in (member.carried or {}).values()}
    cells = {name: member.place((name,)) for name in member.fields if name != "forces"}
    for name, value in row.fields.items():
        if name == "id":
            continue
        if name in ("section", "material") and unspaced(value) in names_in_export:
            continue
        contradicted = _contradicted_field(member, name, value)
        if contradicted:
            earlier = as_typed(member.fields[contradicted])
            if contradicted != name:
                earlier = f"{contradicted} is {earlier}"
            text = (
                f"{name} is {as_typed(value)} here, and {earlier} "
                f"at {cells.get(contradicted, member.source)}. Keep one of them."
            )
            member.refuse(text, name, row.place((name,)))
        else:
            member.fields[name] = value
            cells[name] = row.place((name,))

    member.cells = cells
    member.entries = ((member.entries or {}) | (row.entries or {})) or None
    member.carried = ((row.carried or {}) | (member.carried or {})) or None
    member.problems += row.problems
    member.doubts += row.doubts
    member.unread += row.unread
    if "kind" in member.fields:
        member.may_be = ()
    elif row.may_be:
        member.may_be = row.may_be


def unspaced(name: object) -> str:
    """Return a name without its case and spaces, so that IPE 200 is IPE200."""
    return "".join(id_text(name).casefold().split())


def _doubt_mistyped_names(members: MembersByName, described: Set[int]) -> None:
    """Stop the pass of each described member whose name is like that of an undescribed one.

    Rows of forces under a mistyped name would be missed by the member that they were meant for.
    """
    spellings = defaultdict[str, list[str]](list)
    for name in members:
        spellings[loose_id(name)].append(name)
    for names in spellings.values():
        if len(names) == 1:
            continue
        undescribed = [name for name in names if described.isdisjoint(map(id, members[name]))]
        if not undescribed:
            continue
        text = (
            f"There are forces for {quoted(undescribed[0])} too, which may be meant for it. "
            "Correct that name."
        )
        for name in names:
            for member in members[name]:
                if id(member) in described:
                    member.doubt(text)


def _contradicted_field(member: Row, name: str, value: object) -> str | None:
    """Return the member's field that a new value is at odds with, if there is one."""
    if name == "kind":
        return None
    # An export's own strength would otherwise stay, under the name of another grade.
    if name == "material" and _has_only_a_strength(member):
        name = "yield_strength"
    if name not in member.fields:
        return None
    earlier = member.fields[name]
    is_the_same = typed_text(value) == typed_text(earlier) or agree(value, earlier)
    return None if is_the_same else name


def _has_only_a_strength(member: Row) -> bool:
    """Return whether a member is of an export, with a strength and no grade of the library's."""
    is_exported = any(name.startswith("Material in ") for name in member.carried or ())
    return is_exported and "yield_strength" in member.fields and "material" not in member.fields
