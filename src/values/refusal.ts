/** One thing wrong with a request. `field` names the element at fault, if one is. */
export interface Finding {
  message: string;
  field?: string;
  code?: string;
  /** Which of several things that were sent together it concerns, counting from 0. */
  item?: number;
  /** A warning stops a request only until the user has seen it, and asked again. */
  warning?: boolean;
  /** What tells this warning from others, where its words may change while the user reads them. */
  id?: string;
}

/** A user accepts one warning, and not all that share its code. */
export const warningId = ({ id, code, message }: Finding): string => id ?? `${code} ${message}`;

export const isAccepted = (finding: Finding, acceptedWarnings: string[]): boolean =>
  Boolean(finding.warning) && acceptedWarnings.includes(warningId(finding));

/** A request that the rules turn down. Its words are for the user, and nothing has changed. */
export class Refusal extends Error {
  constructor(readonly findings: Finding[]) {
    super(findings.map((finding) => finding.message).join('; '));
  }
}

export function refuse(message: string, field?: string): never {
  throw new Refusal([{ message, field }]);
}

export const fatalOnes = (findings: Finding[]): Finding[] =>
  findings.filter((finding) => !finding.warning);

/** Whether the user may go ahead by pressing the key again. */
export const areOnlyWarnings = (findings: Finding[]): boolean =>
  findings.length > 0 && fatalOnes(findings).length === 0;

/** Refuses with the fatal findings or, when there are none, with the warnings not yet accepted. */
export function refuseUnlessClean(findings: Finding[], acceptedWarnings: string[] = []): void {
  const fatal = fatalOnes(findings);
  if (fatal.length > 0) throw new Refusal(fatal);
  const unseen = findings.filter((finding) => !isAccepted(finding, acceptedWarnings));
  // The ID is fixed here, since a screen may reword a warning before it shows it.
  if (unseen.length > 0)
    throw new Refusal(unseen.map((finding) => ({ ...finding, id: warningId(finding) })));
}

/** Says what is about to be done, and refuses until the user has pressed the key again. */
export const confirmed = (accepted: string[], message: string, code = 'W44'): void =>
  refuseUnlessClean([{ code, message, warning: true }], accepted);
