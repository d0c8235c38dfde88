"""The mapped fields and parts that the main export leaves out, found by reading its rule.

Where a rule cannot be followed, all that it might read counts as exported.
"""

import re
from collections.abc import Callable, Collection, Mapping
from functools import partial
from typing import Any, get_args

from crosswalker.language.context import Context
from crosswalker.language.load.files import Definition
from crosswalker.language.load.specs import ExportSpec, ProfileSpec
from crosswalker.language.rules import FORMS
from crosswalker.language.values import main_text
from crosswalker.language.variables import leading
from crosswalker.messages import Coded, Message
from crosswalker.messages.values import NOT_EXPORTED, OTHER_EXPORT
from crosswalker.options import RuleNode, TextNode, options_of

NoteUnexported = Callable[[Any, Context], None]
Spots = set[tuple[str, ...]]  # places in a record, such as ("creator", "name")
_TOP: Spots = {()}
_NAME = re.compile(r"\.?([^\W\d][\w-]*)(?:\[(?:-?\d+|\*)\])?(?=\.|$)")
_HOLE = re.compile(r"\{([^{}]+)\}")
_MAY_BE_ANYWHERE = ("parent", "members", "inherited")


def compile_unexported(
    profile: ProfileSpec, rules: Mapping[str, Definition], mapped: Collection[str]
) -> dict[str, NoteUnexported]:
    """For each such field, the function that notes what is left out of its value as dropped."""
    (main_name, main), *others = profile.exports.items()
    exported = _exported(profile, rules, [main])
    elsewhere = _exported(profile, rules, [spec for _, spec in others])

    def cause(*spot: str) -> Coded:
        return OTHER_EXPORT() if _overlap(spot, elsewhere) else NOT_EXPORTED(export=main_name)

    notes: dict[str, NoteUnexported] = {}
    for name in map(str, set(mapped) - {profile.id, profile.key, profile.public_id}):
        if not _overlap((name,), exported):
            notes[name] = partial(_note, cause(name), name)
        elif left := {
            str(part): cause(name, part)
            for part in profile.classes.get(profile.fields[name].type, ())
            if not _overlap((name, part), exported)
        }:
            notes[name] = _noting_parts(left, name)
    return notes


def _noting_parts(causes: dict[str, Coded], name: str) -> NoteUnexported:
    has_none = frozenset(causes).isdisjoint

    def note(found: Any, context: Context) -> None:
        values = _listed(found)
        for value in values:
            if not has_none(value):
                break
        else:
            return
        for part in causes:
            items = []
            for value in values:
                if part in value:
                    items += _listed(value[part])
            if items:
                _note(causes[part], f"{name}.{part}", items, context)

    return note


def _note(cause: Coded, field: str, found: Any, context: Context) -> None:
    for text in dict.fromkeys(map(main_text, _listed(found))):
        context.dropped.append(Message(cause.level, cause, field, text))


def _overlap(spot: tuple[str, ...], spots: Spots) -> bool:
    return any(spot[: len(other)] == other[: len(spot)] for other in spots)


def _exported(
    profile: ProfileSpec, rules: Mapping[str, Definition], exports: list[ExportSpec]
) -> Spots:
    """What these exports write, and what the profile makes that from."""
    reader = RuleReader(rules)
    for export in exports:
        reader.take("." if export.record is None else export.record, _TOP)
    waiting = dict(profile.fields)
    while reached := [name for name in waiting if _overlap((name,), reader.taken)]:
        for name in reached:
            spec = waiting.pop(name)
            reader.take(spec.default, _TOP)
            reader.take(spec.enrich, {(name,)})
    return reader.taken


class RuleReader:
    """Finds the places in a record that rules read, without running them."""

    def __init__(self, rules: Mapping[str, Definition]) -> None:
        self.rules = rules
        self.taken: Spots = set()
        self._named: dict[str, Spots] = {}  # by `let`
        self._within: list[str] = []

    def take(self, node: Any, at: Spots) -> None:
        found = self._spots(node, at)
        self.taken |= found

    def _spots(self, node: Any, at: Spots) -> Spots:
        """The places that a rule gives as they are. What it makes something from is taken."""
        if isinstance(node, list):
            return {spot for item in node for spot in self._spots(item, at)}
        if isinstance(node, dict):
            return self._keyed(node, at)
        return self._path(node.strip(), at) if node else set()

    def _keyed(self, node: dict[str, Any], at: Spots) -> Spots:
        for key in ("root", "each"):
            if key in node:
                at = self._spots(node[key], at)
        self.take(node.get("group_by"), at)
        for name, rule in (node.get("let") or {}).items():
            self._named[name] = self._named.get(name, set()) | self._spots(rule, at)
        form = next((key for key in node if key in FORMS), None)
        if form is None:
            return at
        if form in ("from", "first_of"):
            return self._spots(node[form], at)
        if form == "use":
            return self._named_rule(node[form], at)
        for key, option in options_of(FORMS[form]).items():
            given = node.get(key)
            if option.type is TextNode:
                self.take(_HOLE.findall(given or ""), at)
            elif option.type == dict[str, RuleNode] and given:
                self.take([*_HOLE.findall(" ".join(given)), *given.values()], at)
            elif RuleNode in (option.type, *get_args(option.type)):
                self.take(given, at)
        return set()

    def _named_rule(self, name: str, at: Spots) -> Spots:
        if name in self._within or name not in self.rules:
            return set()
        self._within.append(name)
        found = self._spots(self.rules[name].node, at)
        self._within.pop()
        return found

    def _path(self, path: str, at: Spots) -> Spots:
        if reference := leading(path):
            name, path = reference
            if name in _MAY_BE_ANYWHERE:
                self.taken |= _TOP
            at = _TOP if name == "record" else self._named.get(name) or self._named_rule(name, _TOP)
        path = path.removeprefix("$").rstrip(".")
        while step := _NAME.match(path):
            at, path = {(*spot, step[1]) for spot in at}, path[step.end() :]
        if not path:
            return at
        # A filter or a wildcard follows, perhaps after one more name.
        name_first = re.match(r"\.?([^\W\d][\w-]*)\[", path)
        self.taken |= {(*spot, name_first[1]) for spot in at} if name_first else at
        return set()


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [] if value is None else [value]
