import type { Db } from './db';

/** SQL whose values travel as parameters. Fragments nest. */
export class Sql {
  constructor(
    private readonly texts: readonly string[],
    private readonly values: readonly unknown[],
  ) {}

  rows<Row>(db: Db): Promise<Row[]> {
    const parameters: unknown[] = [];
    return db.query(this.render(parameters), parameters);
  }

  private render(parameters: unknown[]): string {
    return this.texts.reduce((text, next, index) => {
      const value = this.values[index - 1];
      return text + (value instanceof Sql ? value.render(parameters) : `$${parameters.push(value)}`) + next;
    });
  }
}

export const sql = (texts: TemplateStringsArray, ...values: unknown[]): Sql => new Sql(texts, values);

/** The conditions joined by AND or OR, in brackets. Halving keeps a long list from nesting deeply. */
export function joinSql(conditions: Sql[], operator: Sql, ifNone: Sql): Sql {
  if (conditions.length <= 1) return conditions[0] ?? ifNone;
  const half = (part: Sql[]) => joinSql(part, operator, ifNone);
  const middle = conditions.length >> 1;
  return sql`(${half(conditions.slice(0, middle))} ${operator} ${half(conditions.slice(middle))})`;
}
