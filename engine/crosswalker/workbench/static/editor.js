// The mapping's editor: Ace, with its styles from files so that the page can forbid inline ones.
"use strict";

ace.config.set("useStrictCSP", true);
ace.config.set("basePath", "ace/");

const editor = ace.edit("editor", {
  mode: "ace/mode/yaml",
  theme: { cssClass: "paper" },
  useWorker: false,
  tabSize: 2,
  useSoftTabs: true,
  newLineMode: "unix",
  wrap: true,
  showPrintMargin: false,
  showFoldWidgets: false,
  enableKeyboardAccessibility: true,
  textInputAriaLabel: "The mapping. Press Escape to leave the editor.",
});
editor.renderer.setScrollMargin(10, 10);
editor.renderer.setPadding(10);
editor.commands.removeCommands(["showSettingsMenu", "openCommandPalette"]);

const markers = new Map();

/** Shade these lines (counted from 1) in one style, in place of those that had it. */
function markLines(style, lines) {
  for (const marker of markers.get(style) ?? []) editor.session.removeMarker(marker);
  const mark = (line) => editor.session.addMarker(new ace.Range(line - 1, 0, line - 1, Infinity), style, "fullLine");
  markers.set(style, [...new Set(lines)].map(mark));
}

/** The lines, among these places, that are in the mapping itself. */
const ownPlaces = (places) => places.filter((place) => place.line && !place.file);

function markMistakes(mistakes, type) {
  const own = ownPlaces(mistakes);
  editor.session.setAnnotations(own.map(({ line, message }) => ({ row: line - 1, text: message, type })));
  markLines("wrong", type === "error" ? own.map(({ line }) => line) : []);
}

function goTo({ line, column = 1 }) {
  editor.gotoLine(line, column - 1);
  editor.focus();
}
