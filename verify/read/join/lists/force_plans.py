"""Tell which of a file's tables hold forces, and how the columns of each are read."""

from collections.abc import Iterable
from dataclasses import replace

from verify.read.find.table import Table
from verify.read.find.table_of_forces import ForcesPlan, plan_of_forces
from verify.read.naming.section_forces import ForceColumn

Plans = dict[int, ForcesPlan]  # by the `id` of each table


def plan_tables_of_forces(tables: Iterable[Table]) -> Plans:
    """Return a plan for each table of forces, and mark that table as one."""
    plans = {}
    for table in tables:
        plan = plan_of_forces(table) or _plan_as_columns(table)
        if plan:
            plans[id(table)] = _with_load_of_columns(plan, table)
            table.holds_forces = True
    return plans


def _plan_as_columns(table: Table) -> ForcesPlan | None:
    """Return a plan for a list that has a moment, and that only its headers show to be of columns.

    The kind column has no field for a moment, so such a list holds forces.
    """
    meanings = table.meanings.values()
    if not any("moment" in meaning.field and meaning.is_acting for meaning in meanings):
        return None
    if table.named_for or table.kind_column is not None or not table.is_of_columns:
        return None
    return plan_of_forces(replace(table, named_for="column"))


def _with_load_of_columns(plan: ForcesPlan, table: Table) -> ForcesPlan:
    """Return the plan with the "Load" of a list of columns, as a compression beside the moment."""
    if not table.is_of_columns:
        return plan
    if any(column.field in ("axial_force", "normal_force") for column in plan.columns):
        return plan
    loads = [use for use in table.uses("column") if use.field == "load" and not use.negated]
    if len(loads) != 1 or loads[0].header.index in plan.indices:
        return plan
    header = table.headers[loads[0].header.index]
    compression = ForceColumn(header, "axial_force", loads[0].unit, -1.0, is_compression=True)
    return replace(plan, columns=[*plan.columns, compression])
