import { makeInstallments } from '../open-items/processing.js';
import type { Step } from './step.js';

/** Makes the installments that are due, which the next step posts. */
export const paySchedules: Step = async ({ desk, cycleId }) => {
  const { made, refused } = await makeInstallments(desk, cycleId);
  return made + refused > 0 ? { installmentsMade: made, installmentsInError: refused } : undefined;
};
