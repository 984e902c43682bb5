import { Rule, RULE_COUNT } from "./abi";
import { Chip, findingOf, logEntryOf, Panel } from "./state";

/** Counts a broken rule against the operation that is under way. */
export function report(panel: Panel, rule: Rule, measured: i64): void {
  const finding = findingOf(panel, rule);
  if (finding.count++ != 0) return;
  finding.firstNs = panel.nowNs;
  finding.measured = measured;
  finding.operation = panel.pins;
  panel.unnamedRules |= 1 << rule;
}

export function requireAtLeast(panel: Panel, rule: Rule, measuredNs: i64, limitNs: i64): void {
  if (measuredNs < limitNs) report(panel, rule, measuredNs);
}

/** Takes back one report of each rule in `rules`. */
export function retract(panel: Panel, rules: i32): void {
  for (let rule = 0; rule < RULE_COUNT; rule++) {
    if (rules & (1 << rule)) findingOf(panel, rule).count--;
  }
}

/** Gives the findings that were waiting for it the last operation. */
export function nameFindings(panel: Panel): void {
  for (let rule = 0; rule < RULE_COUNT; rule++) {
    if (panel.unnamedRules & (1 << rule)) findingOf(panel, rule).operation = panel.lastOperation;
  }
  panel.unnamedRules = 0;
}

/** Notes an operation that has just been carried out, or lost. */
export function record(panel: Panel, chip: Chip, operation: i32, leadNs: i64): void {
  panel.lastOperation = operation | chip.enablePin;
  if (panel.unnamedRules) nameFindings(panel);
  if (!panel.logging) return;
  const entry = logEntryOf(panel, panel.logged++ as i32);
  entry.atNs = panel.nowNs;
  entry.leadNs = min<i64>(leadNs, u32.MAX_VALUE) as u32;
  entry.operation = panel.lastOperation;
}
