import { counted, entryName, type DictionaryObject, type ReportRow } from '@stowage/contracts';
import { choice, inRange, isYes, rowOf, upper } from '../call';
import { masterFieldOf } from '../fields/standards';
import { isDerivedDescriptor, isGroup } from '../fields/structure';
import { currentObjects, synonymsOf } from '../retrieval/selection';
import { groupBy, textOf } from '../store/values';
import { withUsers, type Active, type ActiveFunction, type User } from './active';
import type { Member } from './code';
import { externalOf, fileFinder } from './file-names';
import { isDb2File } from './members';

const USES = { A: /A/, S: /[SHL]/, R: /R/, O: /^(?!.*[NUD]).*R/, N: /N/, U: /U/, D: /D/, C: /C/, M: /[NUD]/ };

function wantedUse(call: Active): { use?: string; fits: (usage: string) => boolean } {
  const use = choice(
    call,
    'USE',
    (Object.keys(USES) as (keyof typeof USES)[]).filter((code) => code !== (call.type === 'EL' ? 'D' : 'C')),
  );
  return { use, fits: (usage) => (use ? USES[use].test(usage) : usage !== '') };
}

/** Who uses each documented file or field, and how. */
class Usage {
  readonly unknown: { file: string; field?: string; member: Member }[] = [];
  private readonly users = new Map<string, Map<Member, string>>();

  static async of(call: Active, withFields: boolean): Promise<Usage> {
    const { dictionary, code, members } = call;
    const [usage, fileNamed, creditsMaster] = [new Usage(), fileFinder(dictionary), isYes(call, 'MASTER')];
    const hasFile = inRange(call.type === 'EL' && !creditsMaster ? upper(call, 'FILE') : undefined);
    const fieldsByName = new Map<string, Map<string, DictionaryObject>>();
    const fieldNamed = (file: DictionaryObject, name: string) => {
      if (!fieldsByName.has(file.id)) {
        const fields = dictionary.children(file, 'EL').filter(({ state }) => !state);
        const aliases = fields.flatMap((field) =>
          [...synonymsOf(field).values(), field.id.replaceAll('-', '_')].map(
            (alias) => [alias, field] as const,
          ),
        );
        fieldsByName.set(
          file.id,
          new Map([...aliases, ...fields.map((field) => [field.id, field] as const)]),
        );
      }
      return fieldsByName.get(file.id)!.get(name);
    };
    const masters = new Map<DictionaryObject, DictionaryObject | undefined>();
    const credit = (object: DictionaryObject, member: Member, codes: string) => {
      usage.add(object, member, codes);
      if (creditsMaster && !masters.has(object))
        masters.set(
          object,
          object.file
            ? masterFieldOf(dictionary, object)
            : dictionary.find({ type: 'FI', id: textOf(object, 'master') }),
        );
      if (masters.get(object)) credit(masters.get(object)!, member, codes);
    };

    const keeps = withFields ? (name: string) => hasFile(fileNamed(name)?.id ?? name) : undefined;
    for (const [member, { files, fields }] of await code.usesOf(members.withXref, keeps)) {
      for (const [name, codes] of files) {
        const file = fileNamed(name);
        const isSearched = [...(fields.get(name)?.values() ?? [])].some((each) => USES.S.test(each));
        if (file && !file.state) credit(file, member, codes + (isSearched ? 'S' : ''));
        else usage.unknown.push({ file: name, member });
        for (const [fieldName, fieldCodes] of fields.get(name) ?? []) {
          const field = file && fieldNamed(file, fieldName);
          if (field) credit(field, member, fieldCodes);
          else usage.unknown.push({ file: file?.id ?? name, field: fieldName, member });
        }
      }
    }
    return usage;
  }

  usersOf(object: DictionaryObject): Required<Omit<User, 'remark'>>[] {
    return [...(this.users.get(entryName(object)) ?? [])].map(([member, usage]) => ({ member, usage }));
  }

  private add(object: DictionaryObject, member: Member, codes: string): void {
    const users = this.users.get(entryName(object)) ?? new Map<Member, string>();
    this.users.set(
      entryName(object),
      users.set(member, [...new Set((users.get(member) ?? '') + codes)].sort().join('')),
    );
  }
}

/** Code can use a file only through its DDM, or from a preprocessed program. */
async function judged(call: Active): Promise<{ objects: DictionaryObject[]; usage: Usage }> {
  const { dictionary, type } = call;
  const usage = await Usage.of(call, true);
  const canBeJudged = (file: DictionaryObject) =>
    externalOf(dictionary, file.id, 'DD') ?? usage.usersOf(file).some(({ member }) => member.language);
  const hasMasterCredit = (file: DictionaryObject) => isYes(call, 'MASTER') && usage.usersOf(file).length > 0;
  const files = new Set(
    dictionary
      .allReal('FI')
      .filter((file) => canBeJudged(file) || hasMasterCredit(file))
      .map(({ id }) => id),
  );
  const all = currentObjects(call);
  const objects = all.filter(({ id, file = id }) => files.has(file));
  if (objects.length < all.length)
    call.notes.push(
      `Not judged, for want of a DDM or a preprocessed program: ${counted(all.length - objects.length, type === 'EL' ? 'field' : 'file')}`,
    );
  return { objects, usage };
}

const referenced: ActiveFunction = async (call) => {
  const [{ fits }, { objects, usage }] = [wantedUse(call), await judged(call)];
  return objects.flatMap((object) =>
    withUsers(
      call,
      call.show.current(object),
      usage.usersOf(object).filter((user) => fits(user.usage)),
    ),
  );
};

function suspicions(object: DictionaryObject, usage: string): string[] {
  if (!/[^A]/.test(usage)) return [usage ? 'only declared' : 'not used'];
  const lacks = (pattern: RegExp, remark: string) => (pattern.test(usage) ? [] : [remark]);
  if (object.type === 'FI')
    return [
      ...lacks(/R/, 'never read'),
      ...lacks(/[NU]/, 'never updated'),
      ...lacks(/D/, 'never deleted from'),
    ];
  return [
    ...(isDerivedDescriptor(object) || isGroup(object) ? [] : lacks(USES.M, 'used, but not updated')),
    ...(/^[DUSHP]$/.test(textOf(object, 'descriptor')) ? lacks(USES.S, 'not used for search') : []),
  ];
}

const unused: ActiveFunction = async (call) => {
  const [{ use, fits }, { objects, usage }] = [wantedUse(call), await judged(call)];
  return objects.flatMap((object) => {
    const codes = usage
      .usersOf(object)
      .map((user) => user.usage)
      .join('');
    const remarks = use ? (fits(codes) ? [] : [`no usage ${use}`]) : suspicions(object, codes);
    return remarks.length > 0 ? call.show.current(object, { remark: remarks.join('; ') }) : [];
  });
};

const undefinedData: ActiveFunction = async (call) => {
  const isField = call.type === 'EL';
  const hasFile = inRange(upper(call, isField ? 'FILE' : 'ID'));
  const { unknown } = await Usage.of(call, isField);
  const ddms = isField ? new Set<string>() : await call.code.ddmNames();
  const uses = unknown.filter(
    ({ file, field }) => Boolean(field) === isField && hasFile(file) && !ddms.has(file),
  );
  return [...groupBy(uses, ({ file, field }) => `${file} ${field}`)]
    .sort(([one], [other]) => (one < other ? -1 : 1))
    .flatMap(([, users]): ReportRow[] => {
      const { file, field } = users[0]!;
      return withUsers(
        call,
        [rowOf(field ? { type: 'EL', id: field, file } : { type: 'FI', id: file })],
        users,
      );
    });
};

const dynamicFiles: ActiveFunction = async (call) => {
  const usage = await Usage.of(call, false);
  const files = currentObjects(call).filter(isDb2File);
  const uses = await call.code.usesOf(
    files.flatMap((file) => usage.usersOf(file).map(({ member }) => member)),
  );
  return files.flatMap((file) =>
    withUsers(
      call,
      call.show.current(file),
      usage.usersOf(file).filter(({ member }) => !member.language && !uses.get(member)!.hasStaticSql),
    ),
  );
};

export const DATA_FUNCTIONS: Record<string, ActiveFunction> = {
  'REFERENCED EL': referenced,
  'REFERENCED FI': referenced,
  'UNUSED EL': unused,
  'UNUSED FI': unused,
  'UNDEFINED EL': undefinedData,
  'UNDEFINED FI': undefinedData,
  'DYNAMIC FI': dynamicFiles,
};
