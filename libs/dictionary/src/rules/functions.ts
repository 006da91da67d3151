import type { DictionaryObject } from '@stowage/contracts';
import { choice, rowOf, upper, wholeNumber, type Maintenance, type MaintenanceFunction } from '../call';
import { checkSql } from '../fields/sql-syntax';
import { editable } from '../maintenance/content';
import { editText } from '../maintenance/texts';
import { conflict, invalid } from '../problems';
import { linesOf, textOf, withAttributes } from '../store/values';
import { holds, type Input } from './conditions';
import { ruleCode } from './generate';

const INPUT_LENGTHS: Record<string, number> = { A: 66, B: 33, N: 27 };
const RESERVED = /\bSYSDIC-C[12]\b/;

const verificationOf = (call: Maintenance) => editable({ ...call, type: 'VE' });
const refusal =
  ({ id }: DictionaryObject) =>
  (reason: string) =>
    invalid(`VERIFICATION ${id}: ${reason}`);
const isSql = ({ attributes }: DictionaryObject) => attributes.status === 'S';

export const editRule: MaintenanceFunction = (call) => {
  const { status = 'D', rule } = editable(call).attributes;
  const savesFree = choice(call, 'SAVE', ['FREE']);
  if (savesFree && rule && status !== 'C') throw conflict('SAVE=FREE is for a new or a conceptual rule');
  const outcome = editText(call, 'rule');
  const saved = editable({ ...call, parameters: { ID: call.parameters.ID! } });
  if (savesFree && !saved.attributes.rule) throw invalid('SAVE=FREE needs a rule');
  if (savesFree || (status === 'D' && saved.attributes.rule && !rule))
    call.dictionary.put(withAttributes(saved, { status: savesFree ? 'F' : 'C' }));
  return outcome;
};

export const generateRule: MaintenanceFunction = (call) => {
  const verification = verificationOf(call);
  const [target, status] = [choice(call, 'TARGET', ['N', 'S']), textOf(verification, 'status') || 'D'];
  if (target === 'N' && status !== 'D')
    throw conflict(`GENERATE with N needs the status D, and ${verification.id} has ${status}`);
  const [present, wantsSql] = [linesOf(textOf(verification, 'rule')), target === 'S' || status === 'S'];
  if (wantsSql && present.length > 0 && status !== 'S')
    throw conflict(`${verification.id} has a Natural rule, to which no SQL can be added`);
  const code = ruleCode(verification, wantsSql, refusal(verification));
  if (code.length === 0) return { notes: ['No code follows from this type of verification.'] };
  const rule = [...present, ...(wantsSql && present.length > 0 ? ['and'] : []), ...code].join('\n');
  call.dictionary.put(
    withAttributes(verification, { rule, status: target ?? (status === 'D' ? 'C' : status) }),
  );
  return { text: rule };
};

/** Without comments. Literals keep their place. */
const codeLines = (rule: string) =>
  linesOf(rule).map((line) =>
    /^\s*\*(\s|\*|$)/.test(line) ? '' : line.replace(/('[^']*')|\/\*.*/g, '$1').trim(),
  );

export function ruleFaults(verification: DictionaryObject): string[] {
  const rule = textOf(verification, 'rule');
  if (!rule) throw refusal(verification)('it has no rule. GENERATE RULE writes one from its values');
  if (isSql(verification)) {
    checkSql(rule.replace(/\bX'/g, "'"), 'expression', refusal(verification));
    return [];
  }
  const lines = codeLines(rule).map((line) => line.replace(/'[^']*'/g, '').toUpperCase());
  const declared = new Set(lines.flatMap((line) => /^\d+\s+(\S+?)(?:\s|\(|$)/.exec(line)?.[1] ?? []));
  const faults = lines.flatMap((line, index) => {
    const undeclared =
      line.match(/(?<![\w.-])[#+][A-Z][\w#-]*/g)?.filter((name) => !declared.has(name)) ?? [];
    return [
      ...undeclared.map((name) => `${name} is not declared`),
      ...(RESERVED.test(line) ? [`${RESERVED.exec(line)![0]} is reserved`] : []),
      ...(line.includes("'") ? ['a literal is not closed'] : []),
    ].map((fault) => `Line ${index + 1}: ${fault}`);
  });
  const count = (word: RegExp) => lines.join('\n').match(word)?.length ?? 0;
  return count(/(?<![\w#-])IF\b(?!-)/g) === count(/\bEND-IF\b/g)
    ? faults
    : [...faults, 'IF and END-IF do not pair up'];
}

export const checkRule: MaintenanceFunction = (call) => {
  const verification = verificationOf(call);
  const faults = ruleFaults(verification);
  return {
    rows: [
      rowOf(verification, { remark: faults.length > 0 ? undefined : 'No fault was found', lines: faults }),
    ],
    hasFindings: faults.length > 0,
  };
};

function inputOf(call: Maintenance, format: string): Input {
  const text = call.parameters.VALUE ?? '';
  if (format === 'K') throw invalid('A rule for function keys takes no input');
  const limit = wholeNumber(call, 'LENGTH', 1, 253) ?? INPUT_LENGTHS[format];
  const length =
    format === 'N' ? text.replace(/\D/g, '').length : format === 'B' ? text.length / 2 : text.length;
  if (limit && length > limit) throw invalid(`VALUE is longer than the format ${format}${limit}`);
  const spelling = { N: /^([+-]?\d+(\.\d+)?)?$/, B: /^([0-9A-F]{2})*$/i, D: /^\d{4}-\d\d-\d\d$/ }[format];
  if (spelling?.test(text) === false) throw invalid(`VALUE: "${text}" does not have the format ${format}`);
  if (format === 'L') return !['', 'FALSE'].includes(text.trim().toUpperCase());
  return format === 'N' ? Number(text) : format === 'B' ? (upper(call, 'VALUE') ?? '') : text;
}

/** Stowage runs no Natural code, so it tries only rules of the shape that it generates. */
function objectionsTo(input: Input, verification: DictionaryObject): string[] {
  const rule = textOf(verification, 'rule');
  const refuse = (reason: string) => refusal(verification)(`it cannot be tried: ${reason}`);
  if (isSql(verification)) return holds(rule, input, refuse) ? [] : ['The SQL clause is false'];
  const objections: string[] = [];
  const rest = codeLines(rule)
    .join('\n')
    .replace(
      /\bIF\s((?:'[^']*'|[^'])*?)\sREINPUT\s+('(?:[^']|'')*'|\*\d+)(?:\s+MARK\s+\*&)?\s+END-IF/gi,
      (_, condition: string, message: string) => {
        if (holds(condition, input, refuse))
          objections.push(message.replace(/^'|'$/g, '').replaceAll("''", "'"));
        return '';
      },
    );
  if (rest.trim())
    throw refuse(
      `Stowage runs no Natural code but IF ... REINPUT ... END-IF, and it has "${linesOf(rest.trim())[0]}"`,
    );
  return objections;
}

export const runRule: MaintenanceFunction = (call) => {
  const verification = verificationOf(call);
  const [fault] = ruleFaults(verification);
  if (fault) throw refusal(verification)(fault);
  const [objection] = objectionsTo(inputOf(call, textOf(verification, 'format') || 'A'), verification);
  return {
    rows: [rowOf(verification, { remark: objection ? `Rejected: ${objection}` : 'Accepted' })],
    hasFindings: Boolean(objection),
  };
};
