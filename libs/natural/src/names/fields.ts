import { Findings, isUsableName, type Place } from '../analyser/findings';
import { cachedPerSource, Includes } from '../analyser/includes';
import { MAX_DATA_AREAS } from '../analyser/limits';
import { withMembers, type ViewDefinition } from '../data/definitions';
import type { FieldUse, ViewUse } from '../data/view-uses';
import { ddmFields } from '../ddm/parse-ddm';
import type { Token } from '../lexer/token';
import { sourceLines } from '../source/lines';
import { wholeStatement, type Statement } from '../statements/statement';
import { NameUseTable } from './name-uses';

const SEARCH_USAGES: Record<string, string> = { H: 'H', N: 'L', '': 'L' };

/** The fields of a DDM by name, each with its members. */
const layoutOf = cachedPerSource(({ text }) => {
  const fields = ddmFields(sourceLines(text));
  const layout = new Map<string, { descriptor: string; members: string[] }>();
  const groups: { level: number; members: string[] }[] = [];
  for (const { name, level, descriptor = '' } of fields) {
    while ((groups.at(-1)?.level ?? -1) >= level) groups.pop();
    for (const group of groups) group.members.push(name);
    groups.push({ level, members: [] });
    layout.set(name, { descriptor, members: groups.at(-1)!.members });
  }
  return layout;
});

const viewFields = new WeakMap<ViewDefinition, { layout: unknown; fields: string; counted: string }>();

/** Turns the uses of views and search keys into uses of DDM fields. The DDMs must have been loaded. */
export class FieldReader {
  readonly uses: NameUseTable;
  /** The uses of each DDM that reporting mode addresses without a view. */
  private readonly direct = new Map<string, Map<Statement | undefined, ViewUse>>();
  private readonly named = new Map<string, Set<string>>();

  constructor(
    private readonly includes: Includes,
    findings: Findings,
  ) {
    this.uses = new NameUseTable(findings);
  }

  get hasDirectViews(): boolean {
    return this.direct.size > 0;
  }

  inherit(use: ViewUse): void {
    const { view, usage, place, touchesNoFields } = use;
    if (touchesNoFields || !'ARNU'.includes(usage)) return;
    if (view.definition) {
      const { fields, counted } = this.fieldsOf(view.definition);
      this.add(view.ddm, usage, fields, place);
      if (usage === 'R' || usage === 'A') this.add(view.ddm, usage === 'R' ? 'C' : usage, counted, place);
    } else if (use.statement && this.layout(view.ddm) && this.direct.size < MAX_DATA_AREAS) {
      this.direct.set(
        view.ddm,
        (this.direct.get(view.ddm) ?? new Map<Statement, ViewUse>()).set(use.statement, use),
      );
    }
  }

  useNamed({ view, name, usage, place, mayBeOther }: FieldUse): void {
    const layout = this.layout(view.ddm);
    const field = layout?.get(name);
    if (!field && (layout ? mayBeOther : mayBeOther === 'unless in the DDM')) return;
    const searched = usage === 'S' && field && !mayBeOther ? SEARCH_USAGES[field.descriptor] : undefined;
    this.add(view.ddm, searched ?? usage, name, place);
  }

  /** In reporting mode a name that is declared nowhere can be a field of a DDM that the object uses. */
  useUndeclared(token: Token, receives: boolean, statement: Statement): void {
    const written = token.text.slice(token.text.lastIndexOf('.') + 1);
    const name = written.replace(/^C\*/, '');
    for (const [ddm, byStatement] of this.direct) {
      const field = this.layout(ddm)!.get(name);
      if (!field) continue;
      const names = [name, ...field.members].join(' ');
      const usage = receives ? byStatement.get(statement)?.usage : undefined;
      this.add(ddm, name === written ? (usage ?? 'R') : 'C', names, token);
      if (name === written) this.named.set(ddm, (this.named.get(ddm) ?? new Set<string>()).add(names));
    }
  }

  /** A STORE or UPDATE that lists no fields writes all that the object names. Call it after the last name. */
  writeNamedFields(): void {
    for (const [ddm, byStatement] of this.direct) {
      const names = [...(this.named.get(ddm) ?? [])].join(' ');
      for (const { usage, place, statement } of byStatement.values()) {
        if (usage !== 'R' && !wholeStatement(statement!).skipPast('=')) this.add(ddm, usage, names, place);
      }
    }
  }

  private fieldsOf(view: ViewDefinition) {
    const layout = this.layout(view.ddm);
    let known = viewFields.get(view);
    if (known && known.layout === layout) return known;
    const members = withMembers(view.field).slice(1);
    // A group that is listed without its members stands for all of them.
    const names = members.flatMap(({ name, members }) => [
      name,
      ...((members.length === 0 && layout?.get(name)?.members) || []),
    ]);
    const counters = names.filter((name) => name.startsWith('C*'));
    known = {
      layout,
      fields: names.filter((name) => !name.startsWith('C*')).join(' '),
      counted: counters.map((name) => name.slice(2)).join(' '),
    };
    viewFields.set(view, known);
    return known;
  }

  private layout(ddm: string) {
    const source = this.includes.get('ddm', ddm);
    return source && layoutOf(source);
  }

  private add(ddm: string, usage: string, names: string, place: Place): void {
    const source = this.includes.get('ddm', ddm);
    if (names && isUsableName(ddm))
      this.uses.add({ name: ddm, ...(source && { library: source.library }) }, '', usage, names, place);
  }
}
