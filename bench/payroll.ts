import fs from 'node:fs';
import { greenbar } from './command.js';

const RUNS = [
  ['103026', '100126', '103126'],
  ['113026', '110126', '113026'],
];

/** Half have a contract and half are hourly. Each has a health plan and an annuity, and a fifth have two accounts. */
async function hire(folder: string, count: number): Promise<void> {
  const files: Record<string, [header: string, rows: (at: number) => string[]]> = {
    employees: [
      'last_name,first_name,address,city,state,zip,location,job,filing',
      (at) => [`NAME${at},PAT,${at} MAIN ST,PRAIRIE,SD,57001,202,0105,${'SMH'.charAt(at % 3)}`],
    ],
    'pay-lines': [
      'pay_code,rate,units,begin_date,payments,index,pca,object',
      (at) => [
        `${at % 2 ? `SAL,${12_000 + at},,2026-07-01,12` : `HRLY,${15 + (at % 9)}.25,80,,`},0202,10000,1100`,
      ],
    ],
    'pay-splits': [
      'pay_code,index,pca,object,percent',
      (at) => (at % 10 === 1 || at % 10 === 3 ? ['SAL,2510,10000,1100,33.3'] : []),
    ],
    'employee-deductions': [
      'kind,code,amount,percent',
      () => ['D,HLTH,126.20,', 'B,HLTH,100,', 'D,403B,,3'],
    ],
  };
  for (const [kind, [header, rows]] of Object.entries(files)) {
    const lines = Array.from({ length: count }, (_, at) =>
      rows(at).map((row) => `600,${200_000 + at},${row}\n`),
    );
    fs.writeFileSync(
      `${folder}/${kind}.csv`,
      `agency,employee_no,${header}\n${lines.flat().join('')}`,
    );
    await greenbar(folder, ['import', kind, `${folder}/${kind}.csv`, '--user', 'PAYCLERK']);
  }
}

/** Each time is of a whole script, less that of one that only opens the screen. */
export async function benchPayroll(folder: string, count: number): Promise<void> {
  const script = async (user: string, text: string, today: string): Promise<number> => {
    return (
      await greenbar(
        folder,
        ['script', '-', '--user', user, '--today', today],
        `goto PAYRUN\n${text}`,
      )
    ).seconds;
  };
  await hire(folder, count);
  for (const [payDate = '', ...period] of RUNS) {
    const today = `20${payDate.slice(4)}-${payDate.slice(0, 2)}-${payDate.slice(2, 4)}`;
    const act = (letter: string, answer: string, user = 'PAYCLERK'): Promise<number> =>
      script(user, `type ACTION ${letter}\npress ENTER\nexpect "${answer}"`, today);
    await script(
      'PAYCLERK',
      `type ACTION A\ntype "PAY DATE" ${payDate} ${period.join(' ')}\npress ENTER\nexpect ADDED`,
      today,
    );
    await script('PAYCLERK', 'press PF11\npress ENTER\npress ENTER\nexpect "IS POSTED"', today);
    const opening = await script('PAYCLERK', '', today);
    const tell = (what: string, seconds: number): void =>
      console.log(
        `payroll of ${today}, ${what}: ${count} employees in ${seconds.toFixed(1)} s, ${Math.round(count / seconds)} a second`,
      );
    tell('trial', (await act('T', ' 0 ERRORS')) - opening);
    tell('trial again', (await act('T', ' 0 ERRORS')) - opening);
    tell('final', (await act('F', 'IS FINAL')) - opening);
    await act('L', 'IS RELEASED', 'PAYSUPER');
    tell('cycle', (await greenbar(folder, ['cycle', '--today', today])).seconds);
  }
}
