import {
  covers,
  type Display,
  type InputSpan,
  inputsOf,
  LINK,
  type Position,
  type Submission,
} from '../forms/display.js';
import { printable } from '../values/text.js';
import { labelled } from './script.js';

const quoted = (text: string): string => `"${printable(text).replaceAll('"', '""')}"`;

const placeOf = ({ row, column }: Position): string => `at ${row + 1} ${column + 1}`;

/** The lines of a script that do what a user did on a display. Nothing typed in a secret field is in them. */
export function scriptOf(
  display: Display,
  { key, fields, beneath = {}, cursor }: Submission,
): string[] {
  const inputs = inputsOf(display);
  const asks = ({ input }: InputSpan): boolean =>
    !input.secret &&
    input.key in beneath &&
    Boolean(fields[input.key]?.trim().startsWith('?')) &&
    Boolean(beneath[input.key]?.trim());
  const typed = inputs.filter(({ input }) => fields[input.key] !== undefined);
  const valueOf = (span: InputSpan): string =>
    ((asks(span) ? beneath : fields)[span.input.key] ?? span.text)
      .slice(0, span.text.length)
      .trimEnd();
  const link = typed.find(({ input }) => input.key === LINK);
  const follows = link && key === 'ENTER' && /^[\w.-]+$/.test(valueOf(link)) ? link : undefined;

  const lines: string[] = [];
  // A suffix shares the label of the field before it, and follows it in one command.
  let reached = -2;
  for (const span of typed.filter((each) => each !== follows)) {
    const [{ label, secret }, place] = [span.input, inputs.indexOf(span)];
    const first = span.input.key.includes('.') ? -1 : labelled(inputs, label);
    if (secret) lines.push(`# ${label} is not recorded`);
    else if (first === place) lines.push(`type ${quoted(label)} ${quoted(valueOf(span))}`);
    else if (reached === place - 1 && inputs[reached]?.row === span.row)
      lines.push(`${lines.pop()} ${quoted(valueOf(span))}`);
    else lines.push(`${placeOf(span)} ${quoted(valueOf(span))}`);
    reached = secret ? -2 : place;
  }
  // A script cannot type a question mark over a value and keep both. Asking changes nothing.
  if (typed.some(asks)) return lines;
  if (follows) return [...lines, `goto ${valueOf(follows)}`];
  // Only a function key can care where the cursor is.
  const last = typed.at(-1);
  const moves = cursor && key !== 'ENTER' && !(last && covers(last, cursor));
  return [...lines, ...(moves ? [placeOf(cursor)] : []), `press ${key}`];
}
