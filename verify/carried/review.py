"""Carry the doubts about one part to all the parts that it acts on."""

from verify.carried.assemblies import Assemblies
from verify.judge.input_rules import WHOLE_INPUT
from verify.judge.ledger import Ledger
from verify.judge.verdict import FAIL, INCOMPLETE, INVALID, PASS
from verify.messages import Message, quoted


def doubt_critical_speeds(ledger: Ledger, assemblies: Assemblies) -> None:
    """Doubt each critical speed in an assembly, since it leaves out the other parts' mass."""
    text = (
        "critical_speed leaves out the mass of the parts that it stands on or carries, so it is "
        'too high. Check it another way, and give critical_speed_ratio = "none".'
    )
    for part in assemblies.carriers:
        if "critical_speed" in ledger.verdict(part).results:
            ledger.doubt(part, Message("warning", text, "speed", ledger.rows[part].source))


def spread_doubts(ledger: Ledger, assemblies: Assemblies) -> None:
    """Stop the pass of every part of an assembly in which one is not solved exactly."""
    for parts in assemblies.members:
        inexact = [part for part in parts if _is_inexact(ledger, part)]
        if not inexact:
            continue
        text = (
            f"It cannot pass, since on joins it to {quoted(ledger.ids[inexact[0]])}, "
            "which is not solved exactly. See the messages of that part."
        )
        if ledger.only_answers:
            text = text.replace("It cannot pass", "Its answers are not sure")
        for part in set(parts).difference(inexact):
            ledger.doubt(part, Message("warning", text, source=ledger.rows[part].source))


def warn_of_weak_carriers(ledger: Ledger, assemblies: Assemblies) -> None:
    """Warn each part that passes while one below it does not, or that their sag may stop."""
    for part, carriers in assemblies.carriers.items():
        if carriers and _is_unsized(ledger, part) and _deflects_too_far(ledger, part):
            text = (
                f"Its deflection includes the sag of {quoted(ledger.ids[carriers[0]])}, which no "
                "size of this part lessens. "
                "Stiffen that part, or give it a smaller deflection_limit."
            )
            ledger.add_messages(part, [Message("warning", text, source=ledger.rows[part].source)])
        if ledger.status[part] != PASS:
            continue
        for carrier in assemblies.below(part):
            status = ledger.status[carrier]
            if status in (FAIL, INCOMPLETE):
                outcome = "fails" if status == FAIL else "is not fully checked"
                text = f"It passes, but {quoted(ledger.ids[carrier])}, which carries it, {outcome}."
                warning = Message("warning", text, source=ledger.rows[part].source)
                ledger.add_messages(part, [warning])


def _deflects_too_far(ledger: Ledger, part: int) -> bool:
    checks = ledger.verdict(part, with_results=False).checks
    return any(check.status == "fail" and "deflection" in check.rule.name for check in checks)


def _is_inexact(ledger: Ledger, part: int) -> bool:
    return ledger.status[part] == INVALID or _is_unsized(ledger, part) or is_doubted(ledger, part)


def _is_unsized(ledger: Ledger, part: int) -> bool:
    sizing = ledger.sizings.get(part)
    return sizing is not None and not (sizing.settled and sizing.checked)


def is_doubted(ledger: Ledger, part: int) -> bool:
    """Return whether something that could change a part's verdict was left out."""
    checks = ledger.verdict(part, with_results=False).checks
    return any(check.rule is WHOLE_INPUT for check in checks)
