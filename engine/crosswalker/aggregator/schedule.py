"""The email that tells hubs about a month's ingests."""

import re
from calendar import monthrange
from datetime import date, timedelta
from string import Template

from crosswalker.aggregator.hubs import MONTHS, EmailSpec, HubsSpec, month_number
from crosswalker.errors import UsageError, suggestion

_SUBJECT = "Metadata ingests in ${month} ${year}"
_TEXT = """\
Hello,

We plan to ingest these hubs' metadata in the week of ${month} ${days}:

${hubs}

Before then, please reply with:

1. About how many records we should find, so that we can tell a short harvest
   from a whole one.
2. If you send us files, the day that they will arrive.
3. Any change to your feed, your metadata or your contacts.

If that week does not suit you, tell us and we will find another.

Thank you.
"""


def month_asked(text: str | None, today: date) -> date:
    """Next month, or the month written; one with no year is the next to come, or this one."""
    if text is None:
        return (today.replace(day=28) + timedelta(days=4)).replace(day=1)
    dated = re.fullmatch(r"([1-9][0-9]{3})-([0-9]{1,2})", text)
    month = month_number(dated[2] if dated else text)
    if month is None:
        advice = suggestion(text, MONTHS) if text.isalpha() else "; write March, 3 or 2027-03"
        raise UsageError(f"--month: there is no month `{text}`{advice}")
    return date(int(dated[1]) if dated else today.year + (month < today.month), month, 1)


def schedule(spec: HubsSpec, month: date) -> tuple[str, list[str]]:
    """The email with its headers, or nothing if no hub is scheduled; and warnings."""
    hubs = {name: hub for name, hub in spec.hubs.items() if hub.is_scheduled(month.month)}
    if not hubs:
        return "", [f"no hub is scheduled for {MONTHS[month.month - 1]}, so there is no email"]
    titles = sorted((hub.title or name for name, hub in hubs.items()), key=str.casefold)
    values = {
        "month": MONTHS[month.month - 1],
        "year": month.year,
        "days": _last_working_week(month),
        "hubs": "\n".join(f"- {title}" for title in titles),
    }
    email = spec.email or EmailSpec()
    to = {address.casefold(): address for hub in hubs.values() for address in hub.contact}
    headers = {
        "To": ", ".join(to.values()),
        "Cc": ", ".join(email.cc),
        "Subject": " ".join(Template(email.subject or _SUBJECT).substitute(values).split()),
    }
    lines = [f"{name}: {value}" for name, value in headers.items() if value]
    text = Template(email.text or _TEXT).substitute(values).rstrip()
    warnings = [f"`{name}` has no `contact`" for name, hub in hubs.items() if not hub.contact]
    return "\n".join([*lines, "", text]), warnings


def _last_working_week(month: date) -> str:
    last = month.replace(day=monthrange(month.year, month.month)[1])
    friday = last.day - (last.weekday() - 4) % 7
    return f"{friday - 4}–{friday}"
