import {
  formFlags,
  shortTime,
  textTable,
  unlessNotFound,
  type CatalogedForm,
  type ReplyOf,
  type SavedForm,
  type SourceFile,
  type StoredObject,
} from '@stowage/contracts';
import { selectedForms } from '@stowage/directory';
import { isOtherType, namespaceOf, OBJECT_TYPES, sourceLines } from '@stowage/natural';
import type { Context } from '../direct/context';
import { importFiles } from '../sysmain/import';
import { findListed } from '../sysmain/list';
import { inFirstLibrary } from '../sysmain/list-rules';
import { SUBTYPES, type PlacedCommand } from '../sysmain/placed-command';
import { numbered } from '../xref/source-listing';
import { listed, NOT_FOUND, type Line, type List, type Shown } from './line';

const FORM_ACTIONS = { A: 'all', S: 'saved', C: 'cataloged' } as const;
const READ_ONLY = {
  L: 'list the source',
  R: 'long name of a resource',
  I: 'directory information',
  Z: 'sizes',
  H: 'print the source',
  X: 'download the source',
  B: 'purge from the buffer pool',
};

export async function objectList(command: PlacedCommand, context: Context): Promise<List> {
  const objects = inFirstLibrary(await findListed(command, context), command, context);
  const { kind } = command;
  const profileActions = Object.fromEntries(
    Object.entries(SUBTYPES.profile!).map(([code, type]) => [code, `the ${OBJECT_TYPES[type].name}`]),
  );
  const maintenance: List['maintenance'] = SUBTYPES[kind]
    ? { A: 'process', ...(kind === 'profile' && profileActions) }
    : { A: 'all forms', S: 'the saved form', C: 'the cataloged form' };
  const lines = objects.map((object): Line => ({
    row: { name: object.name, type: object.type, forms: formFlags(object), library: object.library },
    show: actionsOn(object, context),
    narrow(action) {
      const forms = kind === 'profile' ? 'all' : FORM_ACTIONS[action as keyof typeof FORM_ACTIONS];
      const isThere =
        kind === 'profile'
          ? action === 'A' || SUBTYPES.profile![action] === object.type
          : selectedForms(object, forms).length > 0;
      return isThere ? { forms, lineType: object.type } : undefined;
    },
  }));
  return { lines, readOnly: READ_ONLY, maintenance };
}

/** The files that IMPORT would take. */
export async function importList(command: PlacedCommand, context: Context): Promise<List> {
  const { outcomes = [] } = await importFiles(command, context.with({ dryRun: true }));
  const lines = outcomes.map(({ name, type, forms }): Line => ({
    row: { name, type, forms: forms.map((form) => form.charAt(0).toUpperCase()).join('/') },
    show: {},
    narrow: (action) => ({ forms: FORM_ACTIONS[action as keyof typeof FORM_ACTIONS], lineType: type }),
  }));
  return { lines, readOnly: {}, maintenance: { A: 'all forms', S: 'the source', C: 'the compiled file' } };
}

function actionsOn(object: StoredObject, { objects }: Context): Line['show'] {
  const { library, name, type, saved, cataloged } = object;
  const withSource = (use: (source: ReplyOf<'getSource'>) => Shown) => async () => {
    const source = await objects
      .call('getSource', { params: { library, name }, query: { namespace: namespaceOf(type) } })
      .catch(unlessNotFound);
    return source ? use(source) : NOT_FOUND;
  };
  const linesOf = ({ text }: ReplyOf<'getSource'>) =>
    text === null ? ['A resource is not text.'] : sourceLines(text).map(numbered);
  const sizes = [
    ['Source', saved?.size],
    ['Cataloged source', cataloged?.source?.size],
    ['Compiled file', cataloged?.compiled?.size],
  ] as const;
  const file =
    type === '9' ? name : `${name}.${isOtherType(type) ? 'txt' : `NS${type === 'V' ? 'D' : type}`}`;
  return {
    L: withSource((source) => listed(linesOf(source))),
    H: withSource((source) => ({
      status: 'Printed',
      output: [`${OBJECT_TYPES[type].name} ${name} in ${library}`, '', ...linesOf(source)],
    })),
    X: withSource(({ base64 }) => ({ status: 'Exported', download: { file, base64 } })),
    R: () => (type === '9' ? listed([name]) : NOT_FOUND),
    I: () => ({ status: 'Directory', output: directoryLines(object) }),
    Z: () => ({
      status: 'Sized',
      output: textTable(
        sizes.flatMap(([label, size]) => (size === undefined ? [] : [[label, `${size} bytes`]])),
      ),
    }),
    async B(confirmation) {
      if (confirmation?.toUpperCase() !== 'DELETE')
        return { status: 'Not Confirmed', output: ['Confirm it with the word DELETE.'] };
      const { items } = await objects.call('purgeBufferPool', { body: { library, name } });
      return items.length > 0 ? { status: 'NBP Deleted' } : NOT_FOUND;
    },
  };
}

function directoryLines({ saved, cataloged }: StoredObject): string[] {
  const rowOf = (label: string, form: SavedForm | CatalogedForm | null, source?: SourceFile | null) =>
    form
      ? [
          [
            label,
            source?.mode ?? '',
            form.user,
            form.terminal ?? '',
            shortTime(form.at),
            form.naturalVersion ?? '',
            source?.size ?? '',
          ],
        ]
      : [];
  const { externalName, guid, ddm } = cataloged?.source ?? saved ?? {};
  return [
    ...textTable([
      ['Form', 'Mode', 'User', 'Terminal', 'Time (UTC)', 'Version', 'Size'],
      ...rowOf('Saved', saved, saved),
      ...rowOf('Cataloged', cataloged, cataloged?.source),
    ]),
    ...[
      externalName && `External name ${externalName}`,
      guid && `GUID ${guid}`,
      ddm && `Describes DBID ${ddm.dbid} FNR ${ddm.fnr}`,
    ].filter((line) => typeof line === 'string'),
  ];
}
