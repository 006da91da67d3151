import type { TextOptions } from '@stowage/contracts';
import {
  impliedLineNumbers,
  numbersAreContent,
  sourceLines,
  writtenLineNumbers,
  type ObjectType,
} from '@stowage/natural';
import { FormatError } from '../format-error';
import { splitLines } from '../text/encodings';

const LINE_REFERENCE = /'[^']*'|"[^"]*"|\/\*.*|\((\d{4})(?=[)/,])/g;
const LABELLED =
  /^(\s*)(?:([A-Z#][\w#-]*\.)\s*)?(?=(?:READ|FIND|HISTOGRAM|GET|STORE|SELECT|FOR|REPEAT|SORT|CALL|PARSE|BROWSE|SET ?TIME)(?![\w-]))/i;
const FREE_RULE = /^\s*INCDIC\s+(\S+?)\s*;/i;
const CODE_TYPES: ObjectType[] = ['P', 'N', 'S', 'H', 'M', 'C', '3', '4', '7', '8'];
const LAST_LINE_NUMBER = 9999;

/** The text of a free rule, if it is stored. */
export type RuleCode = (name: string) => string[] | undefined;

/** The lines of a source as the text options want them. Throws if they cannot be met. */
export function travellingLines(
  text: string,
  type: ObjectType,
  options: TextOptions,
  ruleCode?: RuleCode,
): string[] {
  const isCode = CODE_TYPES.includes(type);
  const hasNumbers = (type !== 'T' && type !== 'fdt') || !numbersAreContent(text);
  const written = hasNumbers ? writtenLineNumbers(text) : undefined;
  let lines = hasNumbers ? sourceLines(text) : splitLines(text.replace(/(\r\n?|\n)$/, ''));
  let numbers = written ?? impliedLineNumbers(lines);
  if (options.freeRules && type === 'M' && ruleCode)
    [lines, numbers] = withFreeRules(lines, numbers, ruleCode);

  const step = lines.length * 10 > LAST_LINE_NUMBER ? 1 : 10;
  const wantsNumbers = options.lineNumbers && type !== 'V' && type !== 'fdt';
  if (wantsNumbers && lines.length > LAST_LINE_NUMBER)
    throw new FormatError(`has ${lines.length} lines, more than can be numbered`);
  const keepsNumbers = wantsNumbers && written?.length === lines.length && !written.includes(0);
  const newNumbers = keepsNumbers
    ? numbers
    : wantsNumbers
      ? lines.map((_, index) => (index + 1) * step)
      : impliedLineNumbers(lines);
  if (isCode && (options.substitute || newNumbers.some((number, index) => number !== numbers[index]))) {
    lines = withReferences(lines, numbers, options.substitute ? [] : newNumbers);
  }
  return lines.map(
    (line, index) => (wantsNumbers ? fourDigits(newNumbers[index]!) : '') + converted(line, options),
  );
}

const fourDigits = (number: number) => String(number).padStart(4, '0');

export function converted(text: string, { upperCase, conversion }: TextOptions): string {
  const mapped = conversion ? text.replace(/[^]/g, (character) => conversion[character] ?? character) : text;
  // ß would become two letters, and shift the columns of a map.
  return upperCase
    ? mapped.replace(/\p{Ll}/gu, (letter) =>
        letter.toUpperCase().length === letter.length ? letter.toUpperCase() : letter,
      )
    : mapped;
}

function withFreeRules(lines: string[], numbers: number[], ruleCode: RuleCode): [string[], number[]] {
  const expanded = lines.flatMap((line, index) => {
    const name = FREE_RULE.exec(line)?.[1]?.toUpperCase();
    const code = name === undefined ? undefined : ruleCode(name);
    if (name && !code) throw new FormatError(`uses the free rule ${name}, which is not stored`);
    return (code ? ['INCDIC ;', ...code] : [line]).map((text, at) => ({
      text,
      number: at === 0 ? numbers[index]! : -1,
    }));
  });
  return [expanded.map(({ text }) => text), expanded.map(({ number }) => number)];
}

/** Points each line reference at its line's new number, or at a label where there is none of four digits. */
function withReferences(lines: string[], numbers: number[], newNumbers: number[]): string[] {
  const indexOf = new Map(numbers.map((number, index) => [number, index]));
  const labels = new Map<number, string>();
  const rewritten = lines.map((line) =>
    /^\s*\*[\s*]/.test(line)
      ? line
      : line.replace(LINE_REFERENCE, (whole, digits?: string) => {
          const index = digits ? indexOf.get(Number(digits)) : undefined;
          // Anything else in brackets is an index or a length.
          const target = index === undefined ? undefined : LABELLED.exec(lines[index]!);
          if (!target) return whole;
          if (newNumbers[index!]! <= LAST_LINE_NUMBER) return `(${fourDigits(newNumbers[index!]!)}`;
          if (!target[2]) labels.set(index!, `L${digits}.`);
          return `(${target[2] ?? labels.get(index!)}`;
        }),
  );
  return rewritten.map((line, index) =>
    labels.has(index) ? line.replace(/^\s*/, (indent) => `${indent}${labels.get(index)} `) : line,
  );
}
