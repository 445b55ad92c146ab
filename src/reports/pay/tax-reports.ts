import { type Break, column, csvOnly, filled, type Report } from '../report.js';
import { money, payReport, QUARTER, WHO, YEAR } from './scope.js';

// The figures for the quarter's and the year's returns. They are figures to copy, not forms to file.

const EMPLOYER =
  "(select a.name || '   EIN ' || ein || coalesce('   STATE ID ' || nullif(state_id, ''), '') from employers join agencies a on a.code = agency where agency = $1) as employer";
const OF_EMPLOYER: Break = { by: [], title: filled('{employer}') };

const monthLiability = (later: number): string =>
  `(select sum(liability) from paid where first_of_month(pay_date) = ($2::date + interval '${later} month')::date)`;

// What a third party withheld from sick pay is its own to deposit, and comes off on line 8.
const form941 = payReport({
  id: 'PAY-941',
  title: 'FORM 941 FIGURES',
  scope: QUARTER,
  sql: `, paid as (
      select *, federal + employer_social_security + employer_medicare + case type when 'T' then 0 else social_security + medicare end as liability from records
    ), totals as (
      select ${['federal_wages', 'federal', 'social_security_wages', 'medicare_wages', 'additional_wages', 'liability'].map((name) => `coalesce(sum(${name}), 0) as ${name}`).join()},
        -coalesce(sum(social_security + medicare) filter (where type = 'T'), 0) as sick_pay from paid
    ), taxes as (
      select *, round(social_security_wages * social_security_rate / 50, 2) as line5a, round(medicare_wages * medicare_rate / 50, 2) as line5c,
        round(additional_wages * additional_rate / 100, 2) as line5d
      from totals join tax_years on (jurisdiction, year) = ('US', extract(year from $2::date))
    )
    select line, text, wages, amount, ${EMPLOYER} from taxes, lateral (select line5a + line5c + line5d as line5e) e, lateral (values
      ('1', 'EMPLOYEES PAID FOR THE PERIOD WITH THE 12TH OF THE LAST MONTH: ' || (
        select count(distinct r.employee_no) from pay_records r join pay_runs p using (agency, run_no)
        where agency = $1 and r.posted and r.type = 'I' and first_of_month($3::date) + 11 between p.period_start and p.period_end
          and not exists (select from pay_records v where v.ref_id = r.id and v.type = 'V' and v.posted)), null, null),
      ('2', 'WAGES, TIPS AND OTHER COMPENSATION', null, federal_wages),
      ('3', 'FEDERAL INCOME TAX WITHHELD', null, federal),
      ('5A', 'SOCIAL SECURITY', social_security_wages, line5a),
      ('5C', 'MEDICARE', medicare_wages, line5c),
      ('5D', 'ADDITIONAL MEDICARE', additional_wages, line5d),
      ('5E', 'SOCIAL SECURITY AND MEDICARE TAXES', null, line5e),
      ('6', 'TAXES BEFORE ADJUSTMENTS', null, federal + line5e),
      ('7', 'FRACTIONS OF CENTS', null, liability - federal - line5e - sick_pay),
      ('8', 'SICK PAY', null, sick_pay),
      ('10', 'TAXES AFTER ADJUSTMENTS', null, liability),
      ${[0, 1, 2].map((later) => `('16', 'LIABILITY OF MONTH ${later + 1}', null, coalesce(${monthLiability(later)}, 0))`).join()}
    ) lines (line, text, wages, amount)`,
  columns: [
    column('line', 'LINE', 4),
    column('text', 'FIGURE', 70),
    column('wages', 'WAGES', 18, 'amount'),
    column('amount', 'AMOUNT', 18, 'amount'),
  ],
  breaks: [OF_EMPLOYER],
});

// The wage base is where the tiers of the benefit in category UNEMP fall to zero.
const unemployment = payReport({
  id: 'PAY-UNEMP',
  title: 'UNEMPLOYMENT FIGURES',
  scope: QUARTER,
  sql: `select *, wages - taxable as excess, ${EMPLOYER} from (
      select employee_no, name, ssn, wages, least(before + wages, base) - least(before, base) as taxable,
        (select sum(i.amount) from items i join deduction_codes c using (agency, kind, code) where i.employee_no = q.employee_no and category = 'UNEMP') as contribution
      from (select employee_no, name, ssn, sum(unemployment_wages) as wages from records group by 1, 2, 3) q,
      lateral (select coalesce(sum(unemployment_wages), 0) as before from pay_records r
        where (r.agency, r.employee_no) = ($1, q.employee_no) and posted and pay_date >= date_trunc('year', $2::date) and pay_date < $2) earlier,
      (select max(max_pay) as base from deduction_tiers t join deduction_codes c using (agency, kind, code) where agency = $1 and category = 'UNEMP' and t.percent > 0) base
      where wages <> 0) u order by plain_name(name), employee_no`,
  columns: [
    ...WHO,
    column('ssn', 'SSN', 9),
    money('wages', 'WAGES', 16),
    money('excess', 'ABOVE THE BASE', 16),
    money('taxable', 'TAXABLE', 16),
    money('contribution', 'CONTRIBUTION', 16),
  ],
  breaks: [{ ...OF_EMPLOYER, total: () => 'TOTAL' }],
});

const BOXES = `
  , boxes as (
    select employee_no, name, ssn, box, text, sum(amount) as amount from (
      select employee_no, name, ssn, b.* from records, lateral (values
        ('1', 'WAGES, TIPS AND OTHER COMPENSATION', federal_wages), ('2', 'FEDERAL INCOME TAX WITHHELD', federal),
        ('3', 'SOCIAL SECURITY WAGES', social_security_wages), ('4', 'SOCIAL SECURITY TAX WITHHELD', social_security),
        ('5', 'MEDICARE WAGES', medicare_wages), ('6', 'MEDICARE TAX WITHHELD', medicare),
        ('16', 'STATE WAGES', state_wages), ('17', 'STATE INCOME TAX', state)) b (box, text, amount)
      union all
      select employee_no, name, ssn, box,
        case box when '10' then 'DEPENDENT CARE BENEFITS' when '11' then 'NONQUALIFIED PLANS' when '14' then coalesce(c.title, 'OTHER') else 'CODE ' || substr(box, 3) end, i.amount
      from records r join pay_items i on record_id = r.id left join deduction_codes c using (agency, kind, code),
      lateral (select case when i.kind = 'W' then i.code when category = 'CARE' then '10' else form_box end as box) b where box <> ''
    ) amounts group by 1, 2, 3, 4, 5 having sum(amount) <> 0
    union all
    select employee_no, name, ssn, '13', text, null from records, lateral (values
      ('RETIREMENT PLAN', retirement_wages), ('THIRD-PARTY SICK PAY', (type in ('N', 'T'))::integer)) b (text, mark)
    group by 1, 2, 3, 5 having sum(mark) > 0)`;
const BY_BOX = "substring(box from '\\d+')::integer, box, text";
const BOX_COLUMNS = [column('box', 'BOX', 4), column('text', 'FIGURE', 40)];

const formW2 = payReport({
  id: 'PAY-W2',
  title: 'FORM W-2 FIGURES',
  scope: YEAR,
  sql: `${BOXES} select b.*, concat_ws(' ', address, city, state, zip) as address, ${EMPLOYER}
    from boxes b join employees e on (e.agency, e.employee_no) = ($1, b.employee_no) order by plain_name(name), b.employee_no, ${BY_BOX}`,
  columns: [
    ...csvOnly('employeeNo', 'name', 'ssn', 'address'),
    ...BOX_COLUMNS,
    column('amount', 'AMOUNT', 18, 'amount'),
  ],
  breaks: [
    OF_EMPLOYER,
    { by: ['employeeNo'], title: filled('{employeeNo} {name}   {ssn}   {address}') },
  ],
});

const formW3 = payReport({
  id: 'PAY-W3',
  title: 'FORM W-3 FIGURES',
  scope: { ...YEAR, takes: ['year'] },
  sql: `${BOXES} select box, text, count(*) as count, sum(amount) as amount, (select count(distinct employee_no) from boxes) as forms, ${EMPLOYER}
    from boxes group by 1, 2 order by ${BY_BOX}`,
  columns: [
    ...csvOnly('forms'),
    ...BOX_COLUMNS,
    column('count', 'FORMS', 8, 'count'),
    column('amount', 'AMOUNT', 18, 'amount'),
  ],
  breaks: [{ by: [], title: filled('{employer}', 'NUMBER OF FORMS W-2: {forms}') }],
});

export const taxReports: Report[] = [form941, unemployment, formW2, formW3];
