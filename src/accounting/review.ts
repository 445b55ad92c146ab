import { fatalOnes, type Finding } from '../values/refusal.js';
import { effectOf } from './chart.js';
import {
  codingEdits,
  type EditContext,
  masterIndexIsSplit,
  required,
  shapeEdits,
  transCodeIsValid,
  withSeverities,
} from './edits.js';
import { budgetKey } from './funds.js';
import { AWAITS_CREDITS, fundsEdits, standingEdits } from './funds-edits.js';
import { type BatchLine, type Effect, refersToEncumbrance } from './line.js';

/** Edit modes: 0 stores the line, 1 also edits it, and 2 and 3 also count it against funds. */
const NO_EDIT = 0;
export const EDIT_AND_POST = 2;

export interface Review {
  line: BatchLine;
  findings: Finding[];
}

/** A line keeps what it already holds, even if the budget has since been overdrawn or cut. */
const isCoveredBy = (prior: BatchLine, line: BatchLine, effect: Effect): boolean =>
  prior.hold === effect &&
  budgetKey(prior) === budgetKey(line) &&
  line.amount.lte(prior.amount) &&
  (!refersToEncumbrance(effect) ||
    (['refDoc', 'refSfx', 'modifier', 'transCode', 'vendorNo'] as const).every(
      (name) => prior[name] === line[name],
    ));

/**
 * The cycle must not bring in a payee that nobody has approved: where the vendor's now differs,
 * the payment is held. A manual warrant has already been written.
 */
function withPayeeOf(saved: BatchLine, completed: BatchLine): BatchLine {
  const { payeeName, payeeName2, address, city, state, zip, zipExtension } = saved;
  const payee = { payeeName, payeeName2, address, city, state, zip, zipExtension };
  return saved.disbursementMethod === 'M' && payeeName === ''
    ? completed
    : { ...completed, ...payee };
}

function edit(line: BatchLine, context: EditContext, prior?: BatchLine): Finding[] {
  if (line.transCode === '')
    return context.chart.linesStandAlone ? required(line, ['transCode']) : [];
  const rule = context.chart.rules.get(line.transCode);
  const codeFindings = [...transCodeIsValid(line, context), ...masterIndexIsSplit(line, context)];
  if (!rule || codeFindings.length > 0) return codeFindings;
  const findings = withSeverities(
    codingEdits.flatMap((each) => each(line, context, rule)),
    context.chart,
  );
  if (fatalOnes(findings).length > 0) return findings;
  const isCovered = prior && isCoveredBy(prior, line, effectOf(line, rule));
  for (const each of isCovered ? standingEdits : [...standingEdits, ...fundsEdits]) {
    const shortfall = each(line, context, rule);
    if (shortfall.length > 0) return [...findings, ...shortfall];
  }
  return findings;
}

/** A line's warnings, with any new ones among the findings. It gives back `had` if there are none. */
export function withWarnings(
  had: BatchLine['warnings'],
  findings: Finding[],
): BatchLine['warnings'] {
  const added = findings.filter(
    ({ warning, code }) => warning && !had?.some((each) => each.code === code),
  );
  return added.length > 0 ? [...(had ?? []), ...added] : had;
}

const MOST_ERRORS_KEPT = 6;

/** What is stored on a line that is kept in error. */
export function errorsOf(findings: Finding[]): Finding[] | null {
  const fatal = fatalOnes(findings);
  return fatal.length > 0 ? fatal.slice(0, MOST_ERRORS_KEPT) : null;
}

/**
 * The one way into a batch, for screens, imports and the cycle: completes a line, edits it and
 * moves its hold on the chart's funds from `prior`, the line as it was saved before.
 */
export function reviewLine(
  given: BatchLine,
  context: EditContext,
  editMode: number,
  prior?: BatchLine,
): Review {
  const { chart } = context;
  const completed = context.isPosting
    ? withPayeeOf(given, chart.complete(given))
    : chart.complete(given);
  const line: BatchLine = Object.assign(completed, { hold: null, findings: null });
  if (prior?.hold) chart.funds.release(prior, prior.hold);
  const findings = [
    ...shapeEdits.flatMap((each) => each(line, context)),
    ...(editMode === NO_EDIT ? [] : edit(line, context, prior)),
  ];
  line.warnings = withWarnings(context.isPosting ? given.warnings : null, findings);
  const rule = chart.rules.get(line.transCode);
  const canHold = findings.every(({ code, warning }) => warning && code !== AWAITS_CREDITS);
  if (rule && editMode >= EDIT_AND_POST && canHold) {
    line.hold = effectOf(line, rule);
    chart.funds.hold(line, line.hold);
  }
  return { line, findings };
}

/** The cycle's second look at a line that already holds its funds. It changes nothing. */
export const recheckLine = (line: BatchLine, context: EditContext): Finding[] =>
  edit(line, context, line);
