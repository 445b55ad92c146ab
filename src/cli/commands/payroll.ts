import fs from 'node:fs';
import path from 'node:path';
import { loadLayout } from '../../files/layout-file.js';
import { HEALTH_LAYOUT, writeHealthFile } from '../../payroll/health-plan.js';
import { whatIf } from '../../payroll/what-if.js';
import { employerOf } from '../../tables/reading.js';
import type { Amount } from '../../values/amount.js';
import { parseIsoDate } from '../../values/date.js';
import { refuse } from '../../values/refusal.js';
import { counted, snakeCase } from '../../values/text.js';
import { type Cli, operatorDesk, withBooks } from '../books.js';
import { flagAmount, flagOf, namingFlags } from '../flags.js';
import { print } from '../output.js';
import { screenDesks } from '../screen-desks.js';

const FREQUENCIES = { weekly: 'W', biweekly: 'B', semimonthly: 'S', monthly: 'M' } as const;
const STATUSES = { single: 'S', married: 'M', head: 'H' };

const AMOUNTS = {
  dependentCredit: 'W-4 step 3, for the year',
  otherIncome: 'W-4 step 4(a), for the year',
  otherDeductions: 'W-4 step 4(b), for the year',
  extraFederal: 'W-4 step 4(c), for each check',
  beforeFica: 'Deducted before all taxes',
  beforeIncomeTax: 'Deducted before income tax',
  afterTax: 'Deducted after tax',
  wagesToDate: 'The wages that the year has already had',
};

const count = (text: string | undefined, field: string): number | undefined =>
  text === undefined
    ? undefined
    : /^\d{1,4}$/.test(text)
      ? Number(text)
      : refuse('must be a whole number', field);

const whatIfCommand = (cli: Cli): Cli =>
  cli.command(
    'what-if',
    'Work out one check from its gross, and change nothing',
    (args) => {
      for (const [name, describe] of Object.entries(AMOUNTS))
        args.option(flagOf(name), { type: 'string', requiresArg: true, describe });
      return args.options({
        gross: {
          type: 'string',
          demandOption: true,
          requiresArg: true,
          describe: "The check's gross",
        },
        frequency: {
          choices: Object.keys(FREQUENCIES) as (keyof typeof FREQUENCIES)[],
          demandOption: true,
        },
        status: {
          choices: Object.keys(STATUSES) as (keyof typeof STATUSES)[],
          default: 'single' as const,
          describe: 'Married is filing jointly; head is of a household',
        },
        year: {
          type: 'string',
          requiresArg: true,
          describe: 'Whose tax tables apply; by default, this one',
        },
        'two-jobs': { type: 'boolean', describe: 'W-4 step 2 is checked' },
        allowances: { type: 'string', requiresArg: true, describe: 'For a W-4 from before 2020' },
        fica: {
          choices: ['Y', 'M', 'N'],
          default: 'Y',
          describe: 'Both taxes, Medicare alone, or neither',
        },
        state: {
          type: 'string',
          requiresArg: true,
          describe: 'A state whose tax is withheld, such as ID',
        },
        'state-allowances': { type: 'string', requiresArg: true },
        format: { choices: ['text', 'json'], default: 'text' },
      });
    },
    (options) =>
      withBooks(options, async (books) => {
        const amounts = Object.keys(AMOUNTS).flatMap((name) => {
          const text = options[flagOf(name)] as string | undefined;
          return text === undefined ? [] : [[name, flagAmount(text, name)]];
        });
        const estimate = await whatIf(operatorDesk(books), {
          ...(Object.fromEntries(amounts) as Record<string, Amount>),
          ...{
            frequency: FREQUENCIES[options.frequency],
            filing: STATUSES[options.status],
            twoJobs: options.twoJobs,
            fica: options.fica,
          },
          gross: flagAmount(options.gross, 'gross'),
          year: count(options.year, 'year'),
          allowances: count(options.allowances, 'allowances'),
          taxState: options.state?.toUpperCase(),
          stateAllowances: count(options.stateAllowances, 'stateAllowances'),
        });
        const figures = Object.entries(estimate).map(
          ([name, value]) => [snakeCase(name), value.toFixed(2)] as const,
        );
        await print(
          options.format === 'json'
            ? `${JSON.stringify(Object.fromEntries(figures))}\n`
            : figures.map(([name, value]) => `${name.padEnd(16)}${value.padStart(14)}\n`).join(''),
        );
      }).catch(namingFlags),
  );

const healthCommand = (cli: Cli): Cli =>
  cli.command(
    'health <file>',
    'Write a file for the health plan',
    (args) =>
      args
        .positional('file', {
          choices: ['auf', 'puf'],
          demandOption: true,
          describe: 'Additions and updates, or premiums deducted',
        })
        .options({
          user: {
            type: 'string',
            demandOption: true,
            describe: 'Whose permissions apply; the file holds SSNs',
          },
          folder: { type: 'string', default: '.', describe: 'Where to write it' },
          full: { type: 'boolean', describe: 'For auf: every employee, as record type PLEE' },
          month: {
            type: 'string',
            requiresArg: true,
            conflicts: 'full',
            describe: 'For puf: the month of the deductions, as YYYY-MM; by default, this one',
          },
        }),
    (options) =>
      withBooks(options, async (books) => {
        const desk = (await screenDesks(books, options.user)).on('HEALTH');
        const type = options.file === 'auf' ? 'AUF' : 'PUF';
        if (type === 'AUF' ? options.month : options.full)
          refuse(`is not for ${options.file}`, type === 'AUF' ? 'month' : 'full');
        const day = options.month
          ? (parseIsoDate(`${options.month}-01`) ?? refuse('must be a month as YYYY-MM', 'month'))
          : desk.today;
        const wanted = {
          agency: await employerOf(desk),
          type,
          day,
          isFull: options.full ?? false,
          layout: loadLayout(HEALTH_LAYOUT, books.outbox.siteFolder),
        } as const;
        await writeHealthFile(desk, wanted, async ({ name, count: records, text }) => {
          const file = path.resolve(options.folder, name);
          await fs.promises.writeFile(file, text, { mode: 0o600, flush: true });
          await print(`Wrote ${file}, with ${counted(records, 'record')}.\n`);
        });
      }).catch(namingFlags),
  );

export const payrollCommand = (cli: Cli): Cli =>
  cli.command('payroll', 'Tools for the payroll', (args) =>
    healthCommand(whatIfCommand(args)).demandCommand(1, 'Name one of its commands'),
  );
