import { isUsableName, type ReferenceFacts } from '../analyser/findings';
import type { FieldDefinition } from '../data/definitions';
import { programOfCommand } from '../statements/commands';
import type { Context } from '../statements/context';
import type { Operand } from '../statements/context';
import type { Statement } from '../statements/statement';
import { assignmentsOf } from './assignments';
import { VariableReader } from './variables';

const MAX_POSSIBLE = 256;
const MAX_HOPS = 4;

/** Gives each dynamic reference the literals of its variable, if the object gives that nothing else. */
export function addPossibleTargets(
  statements: readonly Statement[],
  context: Context,
  { receptions }: VariableReader,
): void {
  const dynamic = context.findings.dynamicReferences();
  if (dynamic.length === 0) return;
  const { symbols } = context;

  // Reporting mode need not declare a variable, which then goes by its name.
  const keyOf = (name: string) => symbols.field(name) ?? name;
  const isWritten = (name: string) => {
    const key = keyOf(name);
    return typeof key === 'string' || receptions.has(key);
  };
  const assigning = dynamic.some(({ variable }) => isWritten(variable!)) ? statements : [];
  const assigned = new Map<FieldDefinition | string, (Operand | undefined)[]>();
  for (const { receiver, value } of assigning.flatMap((statement) => assignmentsOf(statement, context))) {
    const values = assigned.get(keyOf(receiver.text)) ?? [];
    assigned.set(keyOf(receiver.text), values);
    values.push(value);
  }

  const known = new Map<FieldDefinition | string, string[] | undefined>();
  function literalsOf(name: string, hops: number): string[] | undefined {
    const key = keyOf(name);
    if (known.has(key) || hops > MAX_HOPS) return known.get(key);
    known.set(key, undefined);
    const values = assigned.get(key) ?? [];
    if (typeof key !== 'string' && (receptions.get(key) ?? 0) > values.length) return undefined;
    const literals = new Set(
      typeof key === 'string' ? [] : key.values.map((value) => value.trim().toUpperCase()),
    );
    for (const value of values) {
      const given = value && ('literal' in value ? [value.literal] : literalsOf(value.variable, hops + 1));
      if (!given) return undefined;
      for (const literal of given) literals.add(literal);
    }
    known.set(key, literals.size > 0 && literals.size <= MAX_POSSIBLE ? [...literals] : undefined);
    return known.get(key);
  }

  for (const facts of dynamic) {
    const targets = (literalsOf(facts.variable!, 0) ?? []).flatMap(
      (literal) => targetIn(literal, facts) ?? [],
    );
    if (targets.length > 0) facts.possible = [...new Set(targets)].sort();
  }
}

function targetIn(literal: string, { kind, via }: ReferenceFacts): string | undefined {
  if (kind !== 'call') return /^-?0*[1-9]\d*$/.test(literal) ? String(Number(literal)) : undefined;
  const name = via === 'S' || via === 'K' ? programOfCommand(literal) : literal;
  return name && isUsableName(name) ? name : undefined;
}
