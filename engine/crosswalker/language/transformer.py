"""A mapping and its profile, compiled once for one format of record. It does no I/O of its own."""

import sys
from collections.abc import Callable
from copy import copy
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from crosswalker.errors import CrosswalkerError, MappingError
from crosswalker.formats.records import Format
from crosswalker.language.as_sent import as_sent
from crosswalker.language.chains import Chains
from crosswalker.language.compiler import Compiler
from crosswalker.language.context import Context, Tables
from crosswalker.language.forms.pairing import PairingChains
from crosswalker.language.load.files import Definition, definitions
from crosswalker.language.load.mapping import Mapping
from crosswalker.language.load.specs import Shared
from crosswalker.language.load.stylesheets import compile_stylesheets
from crosswalker.language.profile.checks import MISSING, compile_checks
from crosswalker.language.profile.enrichment import compile_enrichment
from crosswalker.language.profile.exports import Export, compile_export
from crosswalker.language.profile.filling import (
    FieldError,
    Fill,
    Filler,
    compile_defaults,
    compile_fields,
)
from crosswalker.language.profile.quality import compile_quality
from crosswalker.language.profile.shaping import Shape, absence, compile_shape, holds_any, ordering
from crosswalker.language.profile.unexported import compile_unexported
from crosswalker.language.profile.validation import check_profile, json_schema_check
from crosswalker.language.rules import Rule, Scope, values_rule
from crosswalker.language.values import ALL_SPACES, NO_SPACES, PLAIN_SPACES, Record, as_text
from crosswalker.language.variables import ABOUT_ANY_RECORD, ABOUT_THE_SOURCE, at
from crosswalker.memo import Memo
from crosswalker.messages import Message
from crosswalker.messages import records as messages
from crosswalker.options import Binder, Invalid
from crosswalker.patterns import RunawayPatternError
from crosswalker.selectors.base import Kind
from crosswalker.vocabularies.vocabulary import Vocabulary

_NOT_IN_A_PROFILE = dict.fromkeys(
    ("file", "rows"),
    "in a profile, whose later stages no longer have the source; read it in the mapping",
)
_NOT_IN_A_REPORT = {"fetch": "for the report; look the value up for a field, and name that field"}


class Transformer:
    """With `tracing`, each context also records its events, at some cost in speed."""

    def __init__(self, mapping: Mapping, format: Format, tracing: bool = False) -> None:
        self.mapping = mapping
        self.format = format
        self.profile = profile = mapping.profile
        self.key_field = sys.intern(str(profile.key or profile.id))  # found at once in a record
        self.public_id_field = sys.intern(str(profile.public_id or self.key_field))
        self._tracing = tracing
        self._tables: Tables | None = None
        self._binder = binder = mapping.files.binder = Binder(list(mapping.mistakes))
        binder.resolvers[Vocabulary] = self._vocabulary
        binder.resolvers[Path] = lambda node: mapping.files.find(as_text(node), node)
        if not check_profile(mapping, binder):
            raise MappingError(binder.mistakes)
        self.stylesheets = compile_stylesheets(
            mapping.spec, format, mapping.files, mapping.parameters
        )
        self._compile_mapping()
        self._compile_profile()
        if binder.mistakes:
            in_order = sorted(
                binder.mistakes, key=lambda m: (m.place.file, m.place.line) if m.place else ("", 0)
            )
            raise MappingError(in_order)

    def reading(self, tables: Tables) -> "Transformer":
        """The same compiled mapping, with these related tables."""
        twin = copy(self)
        twin._tables = tables
        return twin

    def map(self, context: Context) -> Record:
        """Map and validate the parsed record. It goes as far as it can, even if it fails."""
        record: Record = {}
        name, context.tables = "root", self._tables
        try:
            root = self.find_root(context)
            context.drops.clear()
            self._fill(record, context)
            name = "checks"
            self._checks(root, context)
            record = self._complete(record, context)
        except FieldError as failed:
            context.messages.append(failure(failed.error, failed.name))
        except Exception as error:
            context.messages.append(failure(error, name))
        if context.stopped and (skips := [one for one in context.messages if one[0] == "skip"]):
            context.messages = skips
        return record

    def warnings_of(self, context: Context) -> tuple[str, ...]:
        """What `$warnings` gives in the exports of this mapped record."""
        warnings: list[str] = [messages.REPAIRED(repair=text) for text in context.parsed.repairs]
        for level, text, field, value in context.messages:
            if level == "warn":
                shown = "" if value in ("", MISSING) else f": {value}"
                warnings.append(f"{text} ({field}){shown}")
        return tuple(warnings)

    def identify(self, context: Context) -> str:
        """The mapping's id for the parsed record, or the empty text."""
        name, context.tables = self.profile.id, self._tables
        try:
            if self._id_needs_root:
                self.find_root(context)
            found = self.rules[name].values(context.record, context)
            if context.parsed.as_sent:
                found = self._as_sent(found, name, context)
        except Exception:  # the mapping stage meets the same fault, and logs it
            return ""
        return as_text(found[0]) if found else ""

    def enrich(self, context: Context) -> Record:
        """The enriched record. Its quality notes are among the context's messages."""
        record: Record = context.record
        try:
            record = context.record = context.root = self._enrich(record, context)
            if self.profile.quality:
                context.remembered = {}  # named rules now start from the enriched record
                context.messages += self._quality(record, context)
        except Exception as error:
            context.messages.append(failure(error, ""))
        return record

    def export(self, export: Export, context: Context) -> Any:
        """The row for the context's record, or None; the context's messages then say why."""
        try:
            row = export.row(context)
        except Exception as error:
            context.messages.append(failure(error, export.name))
        if context.messages and context.stopped:
            return None
        if context.drops and export is self.exports[0]:
            context.settle_drops(export.name, row)
        return row

    def describe(self, record: Record, *names: str) -> dict[str, list[str]]:
        """What reports show of a record: its title, institution and so on, or just these."""
        context = Context(record, {})
        try:
            return {
                name: list(map(as_text, self._about[name].values(record, context)))
                for name in names or self._about
            }
        except CrosswalkerError:  # a report's rule must not cost the run
            return {name: [] for name in names or self._about}

    def institution_of(self, context: Context) -> str:
        try:
            found = self._about["institution"].values(context.record, context)
        except CrosswalkerError:
            return ""
        return as_text(found[0]) if found else ""

    def _as_sent(self, found: list[Any], field: str, context: Context) -> list[Any]:
        return as_sent(found, partial(self._uncomposed, field, context), field == self.profile.id)

    def _uncomposed(self, field: str, context: Context) -> list[Any]:
        """What the field's rule finds in the record as it was sent."""
        assert context.parsed.as_sent
        twin = Context(
            context.parsed.as_sent(), context.fetched, context.document, context.harvested
        )
        twin.raw, twin.parsed, twin.tables = context.raw, context.parsed, context.tables
        root = self.find_root(twin)
        return self.rules[field].values(twin.record if field == self.profile.id else root, twin)

    def find_root(self, context: Context) -> Any:
        if self._root is None:
            return context.record
        roots = self._root.nodes(context.record, context)
        if len(roots) > 1:
            context.messages.append(messages.SEVERAL_ROOTS.about("root"))
        elif not roots:
            context.messages.append(messages.NO_ROOT.about("root"))
        context.root = roots[0] if roots else _empty(self._root.kind)
        return context.root

    def _complete(self, record: Record, context: Context) -> Record:
        context.record = context.root = record
        if self._add_defaults:
            self._add_defaults(record, context)
            record = context.record = context.root = self._in_order(record)
        context.messages += self._absences[tuple(record)]
        self._profile_checks(record, context)
        if self._schema and not context.stopped:
            context.messages += self._schema(record)
        return record

    def _vocabulary(self, node: Any) -> Vocabulary:
        try:
            return self.mapping.vocabularies.resolve(node)
        except MappingError as error:
            self._binder.mistakes += error.mistakes
            raise Invalid from None

    def _compiler(self, layers: list[Any], refused: dict[str, str], *specs: Shared) -> Compiler:
        mapping = self.mapping
        steps = {name: chain for spec in specs for name, chain in spec.steps.items()}
        chains = PairingChains if "pair_up" in repr([layers, steps]) else Chains
        return Compiler(
            self._binder,
            chains(self._binder, steps, mapping.parameters, self._tracing),
            definitions([layer.get("rules") for layer in layers]),
            mapping.parameters,
            {str(prefix): uri for prefix, uri in mapping.spec.namespaces.items()},
            self.profile.classes,
            mapping.files,
            refused,
        )

    def _compile_mapping(self) -> None:
        mapping, profile = self.mapping, self.profile
        compiler = self._compiler(mapping.layers, {}, profile, mapping.spec)
        own = definitions(
            [{k: v for k, v in layer.items() if k in ("id", "root")} for layer in mapping.layers]
        )
        top = Scope(compiler, self.format, "root")
        for_id = replace(top, trim=PLAIN_SPACES, usual_trim=PLAIN_SPACES)
        variables = compiler.variables

        def not_yet() -> Scope:
            raise self._binder.report(
                own["root"].node, "named rules start at `root`, so it cannot use one; write it out"
            )

        scope: Callable[[], Scope] = not_yet
        variables.add(ABOUT_ANY_RECORD | ABOUT_THE_SOURCE)
        variables.add({"record": lambda: at(lambda context: [context.record], self.format)})
        variables.add({"root": lambda: at(lambda context: [context.root], scope().kind)})
        id_rule = own.get("id", Definition("$source_id"))
        variables.add_rule("id", id_rule, lambda: for_id, "record", is_field=True)
        for name, definition in (mapping.fields | dict(compiler.rules)).items():
            is_field = name not in compiler.rules
            variables.add_rule(name, definition, lambda: scope(), "root", is_field)
        self._root = top.define(own["root"]) if "root" in own and own["root"].node else None
        start = replace(top, kind=self._root.kind) if self._root else top
        scope = lambda: start  # noqa: E731

        used_before = len(variables.used)
        self.rules: dict[str, Rule] = {profile.id: for_id.define(id_rule, field=profile.id)}
        self._id_needs_root = len(variables.used) > used_before
        for name, definition in mapping.fields.items():
            if profile.field_for(name) not in profile.fields:
                advice = profile.advice_for(name)
                self._binder.report(name, f"the profile has no field `{name}`{advice}")
                start.define(definition, field=str(name))
            elif profile.field_for(name) == profile.id:
                self._binder.report(
                    name, f"`{name}` is the record's id; give it as `id:`, above `fields:`"
                )
            else:
                spec = profile.fields[name]
                self.rules[str(name)] = start.define(
                    definition,
                    field=str(name),
                    type=spec.type,
                    trim=ALL_SPACES if spec.trim else NO_SPACES,
                )
        self._checks = compile_checks(mapping.spec.checks, start)
        compiler.chains.used |= profile.steps.keys() - mapping.spec.steps.keys()
        compiler.check_unused(start)
        self.paths = list(dict.fromkeys(compiler.paths))
        self.joins = compiler.joins

    def _compile_profile(self) -> None:
        profile = self.profile
        compiler, scope = self._profile_scope(_NOT_IN_A_PROFILE)
        shape = partial(compile_shape, profile=profile, chains=compiler.chains)
        fields = profile.fields.items()
        shapes = {name: shape(spec, name) for name, spec in fields if name in self.rules}
        defaults = [
            Filler(
                name, scope.rule(spec.default, field=name, type=spec.type).values, shape(spec, name)
            )
            for name, spec in fields
            if spec.default is not None
        ]
        self._add_defaults = compile_defaults(defaults) if defaults else None
        self._in_order = ordering(profile.fields)
        absences = {name: message for name, spec in fields if (message := absence(spec, name))}
        self._absences = Memo[tuple[str, ...], list[Message]](
            lambda present: [message for name, message in absences.items() if name not in present]
        )
        self._profile_checks = compile_checks(profile.checks, scope)
        self._schema = json_schema_check(profile.schema, self.mapping.files)
        self._enrich = compile_enrichment(profile, scope, compiler.variables)
        self._quality = compile_quality(profile.quality, scope)
        self.exports = [
            compile_export(name, spec, profile, scope) for name, spec in profile.exports.items()
        ]
        if not self._binder.mistakes:
            self._fill = self._compile_fields(shapes, compiler)
        self.shows_warnings = "warnings" in compiler.variables.used + compiler.variables.used_within
        _, scope = self._profile_scope(_NOT_IN_A_PROFILE | _NOT_IN_A_REPORT)
        self._about = {name: scope.rule(node or "") for name, node in vars(profile.report).items()}

    def _compile_fields(self, shapes: dict[str, Shape], of_profile: Compiler) -> Fill:
        profile, are_pure = self.profile, of_profile.chains.are_pure
        notes = compile_unexported(profile, of_profile.rules, self.rules)
        fillers = []
        for name, shape in shapes.items():
            is_id = name == profile.id
            # In data of any form, markup and text that are spelt alike are not the same.
            may_repeat = are_pure and not is_id and not holds_any(profile, profile.fields[name])
            rule = self.rules[name].values
            fillers.append(Filler(str(name), rule, shape, is_id, may_repeat, notes.get(name)))
        return compile_fields(fillers, self._as_sent)

    def _profile_scope(self, refused: dict[str, str]) -> tuple[Compiler, Scope]:
        compiler = self._compiler(self.mapping.profile_layers, refused, self.profile)
        scope = Scope(compiler, "json", "profile", at_record=True)
        compiler.variables.add(
            ABOUT_ANY_RECORD | {"record": lambda: at(lambda context: [context.record], "json")}
        )
        compiler.variables.add(
            {"warnings": lambda: values_rule(lambda _, context: list(context.warnings))}
        )
        for name, definition in compiler.rules.items():
            compiler.variables.add_rule(name, definition, lambda: scope, "record")
        return compiler, scope


def failure(error: Exception, field: str) -> Message:
    reason = (
        str(error) if isinstance(error, CrosswalkerError) else f"{type(error).__name__}: {error}"
    )
    too_slow = isinstance(error, RunawayPatternError)
    return (messages.PATTERN_TOO_SLOW if too_slow else messages.RULE_FAILED).about(field, reason)


def _empty(kind: Kind) -> Any:
    """A root with nothing in it, so that fixed values and $names still work."""
    if kind == "xml":
        from lxml import etree

        return etree.Element("empty")
    if kind in ("json", "text"):
        return ""
    raise CrosswalkerError("the root matches nothing in this record")
