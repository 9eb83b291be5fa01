"""Which of a table's columns give each row's kind and its name."""

from functools import cached_property

from verify.read.cells import is_blank
from verify.read.find.ambiguous_headers import is_bore, is_height_of_members
from verify.read.find.grid import Grid, names_of
from verify.read.headers import Header
from verify.read.naming.columns import as_configured
from verify.read.rows import id_text
from verify.read.vocabulary import keys_of, setting

# These headers are written as `names_of` gives them, with their words in alphabetical order.
_ROLE_HEADERS = {"member type", "element type"}
_DIRECTION_HEADERS = {
    "load type",
    "direction",
    "direction load",
    "dir",
    "loading",
    "action",
    "sense",
    "lastart",
}
# The best comes first.
MEMBER_HEADERS = (
    "id",
    "id member",
    "member",
    "member no",
    "mark",
    "label",
    "no part",
    "id part",
    "tag",
    "beam",
    "beam no",
    "column",
    "brace",
    "shaft",
    "bar",
    "bar no",
    "frame",
    "element",
    "elem",
    "name unique",
    "uniquename",
    "member name",
    "part",
    "name",
    "name part",
    "ref",
    "reference",
)


class KeyedGrid(Grid):
    """A grid that knows the kind and the label of each row. `Table` builds on it.

    A label is a member's name, under any header that programs and their users give it.
    """

    @cached_property
    def kind_column(self) -> int | None:
        """The column of kinds. One such as "Type" counts only if it names a kind."""
        if self.named_for == "supports":  # one of whose types is "spring"
            return None
        candidates = [header for header in self.headers if self._may_give_kinds(header)]
        candidates.sort(key=_heads_roles)  # those of roles come last
        if self.named_for not in self.vocabulary.lists:
            for header in candidates:
                if self._is_called_kind(header):
                    return header.index
        for header in candidates:
            if any(map(self.vocabulary.kind_named, self.column(header.index))):
                return header.index
        return None

    def _may_give_kinds(self, header: Header) -> bool:
        is_a_type = "type" in names_of(header) or _heads_roles(header)
        return is_a_type or self.field_at(header.index) == "kind"

    def _is_called_kind(self, header: Header) -> bool:
        name = setting(self.vocabulary.conventions.columns, header.text) or header.name
        return keys_of(name).letters == "kind"

    @cached_property
    def has_roles(self) -> bool:
        """Whether its kinds stand under a header such as "Member type".

        Such a column also holds roles, such as "Rafter", that are no kinds.
        """
        return self.kind_column is not None and _heads_roles(self.headers[self.kind_column])

    @cached_property
    def may_load_along_members(self) -> bool:
        """Whether a column such as "Load type", or a role that is no kind, may make loads axial."""
        if any(names_of(header) & _DIRECTION_HEADERS for header in self.headers):
            return True
        if not self.has_roles or self.kind_column is None:
            return False
        return not all(map(self.vocabulary.kind_named, self.column(self.kind_column)))

    @cached_property
    def is_of_columns(self) -> bool:
        """Whether all its parts are of the kind "column"."""
        if self.kind_column is not None:
            kinds = map(self.vocabulary.kind_named, self.column(self.kind_column))
            return all(kind == "column" for kind in kinds)
        kind = self.named_for or self.vocabulary.default_kind or self.kind_of_labels
        if kind:
            return kind == "column"
        return "ends" in self.field_names or self.is_of_posts

    @cached_property
    def is_of_posts(self) -> bool:
        """Whether its members have a load, and a height in place of a length."""
        is_spanning = bool(self.field_names & {"udl", "force", "supports"})
        if is_spanning or "load" not in self.field_names:
            return False
        return any(is_height_of_members(header, self) for header in self.headers)

    @property
    def list_name(self) -> str | None:
        """The list, such as "loads", whose entries its rows are. It is None if they are parts."""
        name = self.named_for
        is_a_list = name in self.vocabulary.lists and name not in self.vocabulary.kinds
        if is_a_list and self.kind_column is None and not self.holds_forces:
            return name
        return None

    @cached_property
    def label_column(self) -> int | None:
        """The column that names members."""
        names_by_column = {}
        for header in self.headers:
            if header.index == self.kind_column or header.unit or is_bore(header, self):
                continue
            configured = as_configured(header, self.vocabulary)
            if configured:
                names_by_column[header.index] = names_of(configured.header)
        for wanted in MEMBER_HEADERS:
            for index, names in names_by_column.items():
                if wanted in names:
                    return index
        return None

    @cached_property
    def story_column(self) -> int | None:
        """The column that gives each member's story."""
        return next((header.index for header in self.headers if "story" in names_of(header)), None)

    @cached_property
    def repeats_labels(self) -> bool:
        """Whether it has labels, but fewer different ones than it has rows."""
        if self.label_column is None:
            return False
        labels = {id_text(cell) for cell in self.column(self.label_column)}
        return 0 < len(labels) < len(self.rows)

    @cached_property
    def kind_of_labels(self) -> str | None:
        """The kind that the header of the labels names, as "Column" does."""
        if self.label_column is None:
            return None
        return self.vocabulary.kind_named(self.headers[self.label_column].name)

    def id_of(self, row: int, with_story: bool = False) -> str:
        """Return a row's label, or an empty text if it has none.

        The story comes first if it is asked for, or if labels repeat from story to story.
        """
        story_column = self.story_column if with_story or self._repeats_by_story else None
        if self.label_column is None:
            return ""
        label = self.sheet.cell(row, self.label_column)
        if is_blank(label):
            return ""
        if story_column is None:
            return id_text(label)
        story = self.sheet.cell(row, story_column)
        return f"{id_text(story)} {id_text(label)}".strip()

    @cached_property
    def _repeats_by_story(self) -> bool:
        """Whether some label stands in more than one story."""
        if self.story_column is None or self.label_column is None:
            return False
        members = set()
        for row in self.rows:
            story = id_text(self.sheet.cell(row, self.story_column))
            label = id_text(self.sheet.cell(row, self.label_column))
            if story and label:
                members.add((story, label))
        labels = {label for _, label in members}
        return len(members) > len(labels)

    @property
    def is_named_by_labels(self) -> bool:
        """Whether its parts take their ids from the labels.

        A plain list that names its kind has only the usual headers for an id, so that its ids
        never change.
        """
        if self.label_column is None or self.list_name:
            return False
        if self.holds_forces or self.describes_members:
            return True
        if self.kind_column is not None or self.named_for is not None or "id" in self.field_names:
            return False
        return self._has_unique_labels

    @cached_property
    def _has_unique_labels(self) -> bool:
        return len({self.id_of(row) for row in self.rows}) == len(self.rows)


def _heads_roles(header: Header) -> bool:
    return not names_of(header).isdisjoint(_ROLE_HEADERS)
