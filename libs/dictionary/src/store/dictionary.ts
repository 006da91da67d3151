import {
  entryName,
  type DictionaryKey,
  type DictionaryObject,
  type Metamodel,
  type TypeModel,
} from '@stowage/contracts';
import { withUserDefined } from '../metamodel/user-defined';
import { invalid, notFound } from '../problems';
import { childKeys, targetsOf } from './links';
import { compareText } from './values';

export interface ObjectChange {
  key: DictionaryKey;
  before?: DictionaryObject;
  after?: DictionaryObject;
}

/**
 * The objects of a dictionary, with the links between them in both directions. Objects are never
 * changed in place. One with a base is a draft: it holds only its differences, and can be thrown away.
 */
export class Dictionary {
  /** In a draft, null is an object of the base that was removed. */
  private readonly byType = new Map<string, Map<string, DictionaryObject | null>>();
  private readonly namedBy = new Map<string, Set<DictionaryObject>>();
  private readonly sorted = new Map<string, DictionaryObject[]>();
  private knownModel?: Metamodel;

  /** `definer` is the dictionary whose user-defined types hold here too. */
  constructor(
    readonly base?: Dictionary,
    private readonly definer?: Dictionary,
  ) {}

  get model(): Metamodel {
    if (this.definer) return this.definer.model;
    if (this.base && !this.byType.has('UDT') && !this.byType.has('UDA')) return this.base.model;
    return (this.knownModel ??= withUserDefined(this.all('UDT'), this.all('UDA')));
  }

  typeModel(type: string): TypeModel {
    const model = Object.hasOwn(this.model, type) ? this.model[type] : undefined;
    if (!model) throw invalid(`The dictionary has no type ${type}`);
    return model;
  }

  /** Such as `PROGRAM INV-PRINT`. */
  describe({ type, id, file }: DictionaryKey): string {
    return `${this.model[type]?.word ?? type} ${id}${file ? ` of ${file}` : ''}`;
  }

  find(key: DictionaryKey): DictionaryObject | undefined {
    const own = this.byType.get(key.type)?.get(entryName(key));
    return own === undefined ? this.base?.find(key) : (own ?? undefined);
  }

  /** Neither a dummy nor a placeholder. */
  findReal(key: DictionaryKey): DictionaryObject | undefined {
    const object = this.find(key);
    return object?.state ? undefined : object;
  }

  get(key: DictionaryKey): DictionaryObject {
    const object = this.find(key);
    if (!object) throw notFound(`The dictionary has no ${this.describe(key)}`);
    return object;
  }

  /** By file and ID. */
  all(type: string): DictionaryObject[] {
    const own = this.byType.get(type);
    if (!own) return this.base?.all(type) ?? [];
    if (!this.sorted.has(type)) {
      const inherited = this.base?.all(type).filter((object) => !this.overrides(object)) ?? [];
      this.sorted.set(
        type,
        [...inherited, ...[...own.values()].filter((object) => object !== null)].sort(byName),
      );
    }
    return this.sorted.get(type)!;
  }

  allReal(type: string): DictionaryObject[] {
    return this.all(type).filter(({ state }) => !state);
  }

  /** The objects that name this one, in any way. */
  referrers(key: DictionaryKey): DictionaryObject[] {
    const inherited = this.base?.referrers(key).filter((object) => !this.overrides(object)) ?? [];
    return [...inherited, ...(this.namedBy.get(entryName(key)) ?? [])].sort(byName);
  }

  parents(key: DictionaryKey, type?: string): DictionaryObject[] {
    return this.referrers(key).filter((other) => (type ?? other.type) === other.type && hasChild(other, key));
  }

  children(parent: DictionaryObject, type: string): DictionaryObject[] {
    return childKeys(parent, type).flatMap((key) => this.find(key) ?? []);
  }

  put(object: DictionaryObject): DictionaryObject {
    this.set(object, object);
    return object;
  }

  remove(key: DictionaryKey): void {
    this.set(key, null);
  }

  /** What a draft holds. */
  changes(): ObjectChange[] {
    return [...this.byType.values()]
      .flatMap((objects) => [...objects])
      .flatMap(([name, after]) => {
        const key = after ?? keyNamed(name);
        const before = this.base?.find(key);
        return (before ?? after) ? { key, before, after: after ?? undefined } : [];
      });
  }

  private overrides(key: DictionaryKey): boolean {
    return this.byType.get(key.type)?.has(entryName(key)) ?? false;
  }

  private set(key: DictionaryKey, object: DictionaryObject | null): void {
    if (!this.byType.has(key.type)) this.byType.set(key.type, new Map());
    const [objects, name] = [this.byType.get(key.type)!, entryName(key)];
    const before = objects.get(name);
    for (const target of before ? targetsOf(before) : [])
      this.namedBy.get(entryName(target))?.delete(before!);
    for (const target of object ? targetsOf(object).map(entryName) : [])
      this.namedBy.set(target, (this.namedBy.get(target) ?? new Set()).add(object!));
    if (object || this.base) objects.set(name, object);
    else objects.delete(name);
    this.sorted.delete(key.type);
    if (key.type === 'UDT' || key.type === 'UDA') this.knownModel = undefined;
  }
}

const byName = (one: DictionaryKey, other: DictionaryKey) =>
  compareText(one.type, other.type) ||
  compareText(one.file ?? '', other.file ?? '') ||
  compareText(one.id, other.id);

/** Searching a system's list for each of its programs would take quadratic time. */
const listSets = new WeakMap<string[], Set<string>>();

export function hasChild(parent: DictionaryObject, { type, id, file }: DictionaryKey): boolean {
  const ids = parent.children[type];
  if (!ids || (file && file !== parent.id)) return false;
  if (!listSets.has(ids)) listSets.set(ids, new Set(ids));
  return listSets.get(ids)!.has(id);
}

/** The reverse of `entryName`. */
export function keyNamed(name: string): DictionaryKey {
  const [type = '', first = '', second] = name.split(/[ ,]/);
  return second ? { type, id: second, file: first } : { type, id: first };
}
