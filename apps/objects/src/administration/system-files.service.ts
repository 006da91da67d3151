import { Injectable } from '@nestjs/common';
import { Problem, type InputOf, type ReplyOf, type SystemFile } from '@stowage/contracts';
import { findLibraries } from '@stowage/directory';
import { Commands, ContentStore, Database, type Caller } from '@stowage/event-store';
import { FILE_KINDS, fileKey, STANDARD_FILES } from '@stowage/natural';
import { hashFileSecret, Transport } from '@stowage/platform';
import { randomBytes } from 'node:crypto';
import { libraryEvent } from '../libraries/library-events';
import { occupiedAmong } from '../libraries/occupied';
import { requireSetting, settingEvent, settingsOf } from './settings';

const describe = ({ file, kind, isDefault, hasPassword, hasCipher }: SystemFile): SystemFile => ({
  file,
  kind,
  isDefault,
  hasPassword,
  hasCipher,
});

const STANDARD = FILE_KINDS.map((kind) => ({
  file: fileKey(STANDARD_FILES[kind]),
  kind,
  isDefault: true,
  hasPassword: false,
  hasCipher: false,
}));

@Injectable()
export class SystemFilesService {
  constructor(
    private readonly commands: Commands,
    private readonly database: Database,
    private readonly contents: ContentStore,
    private readonly transport: Transport,
  ) {}

  async list(): Promise<ReplyOf<'listSystemFiles'>> {
    return { items: [...STANDARD, ...(await settingsOf(this.database.pool, 'system-file')).map(describe)] };
  }

  async put({ params: { file }, body }: InputOf<'putSystemFile'>, caller: Caller): Promise<SystemFile> {
    const { kind, isDefault, password, cipher, reset } = body;
    refuseStandard(file);
    if (isDefault && (password ?? cipher))
      throw new Problem('invalid-request', 'A default file has no password or cipher: profiles guard it');
    const described = { file, kind, isDefault, hasPassword: Boolean(password), hasCipher: Boolean(cipher) };
    const secrets = (password ?? cipher) && (await this.storeSecrets(password, cipher));

    const keys =
      caller.idempotencyKey && (await hashFileSecret(`${password} ${cipher}`, caller.idempotencyKey));
    await this.commands.begin(caller, { ...described, keys }).step(async (db) => {
      const files = await settingsOf(db, 'system-file');
      const existing = files.find((each) => each.file === file);
      if (existing && (existing.kind !== kind || existing.isDefault !== isDefault)) {
        throw new Problem(
          'conflict',
          `System file ${file} is ${existing.isDefault ? 'the default' : 'an'} ${existing.kind}; only its password and cipher can change`,
        );
      }
      if (existing?.secrets && !reset && caller.access.closedFiles.includes(file)) {
        throw new Problem(
          'forbidden',
          `System file ${file} is protected: give its present keys, or reset them if they are lost`,
        );
      }
      const rival =
        isDefault && files.find((each) => each.isDefault && each.kind === kind && each.file !== file);
      if (rival) throw new Problem('conflict', `The default ${kind} already has the numbers ${rival.file}`);
      const events = [
        settingEvent(file, { type: 'stowage.system-file.saved.v1', data: { ...described, secrets } }),
      ];
      return { events, readPartitions: ['system-file'], reply: null };
    });
    return described;
  }

  async remove({ params: { file } }: InputOf<'removeSystemFile'>, caller: Caller): Promise<SystemFile> {
    refuseStandard(file);
    const { items } = await this.transport
      .client('projection')
      .call('listLibraries', { query: { name: `*:${file}`, limit: 10_000 } });
    const inUse = items.find(
      ({ objects, resources, messages, others }) => objects + resources + messages + others > 0,
    );
    if (inUse) throw new Problem('conflict', `System file ${file} still holds library ${inUse.name}`);
    const { reply } = await this.commands.begin(caller, file).step(async (db) => {
      const data = describe(await requireSetting(db, 'system-file', file));
      if (data.hasPassword || data.hasCipher)
        throw new Problem(
          'conflict',
          `Removing system file ${file} would lay its history open: lift its protection first`,
        );
      const libraries = [
        ...(
          await findLibraries(
            db,
            items.map(({ name }) => name),
          )
        ).values(),
      ];
      const [filled] = await occupiedAmong(
        db,
        libraries.map(({ name }) => name),
      );
      if (filled) throw new Problem('conflict', `System file ${file} still holds library ${filled}`);
      return {
        events: [
          ...libraries.map((library) => libraryEvent('removed', library)),
          settingEvent(file, { type: 'stowage.system-file.removed.v1', data }),
        ],
        readPartitions: libraries.map(({ name }) => name),
        reply: data,
      };
    });
    return reply;
  }

  private async storeSecrets(password?: string, cipher?: string): Promise<string> {
    const salt = randomBytes(16).toString('base64');
    return this.contents.putJson({
      salt,
      password: await hashFileSecret(password, salt),
      cipher: await hashFileSecret(cipher, salt),
    });
  }
}

function refuseStandard(file: string): void {
  const standard = STANDARD.find((each) => each.file === file);
  if (standard)
    throw new Problem(
      'conflict',
      `System file ${file} is the standard ${standard.kind}, which cannot be changed`,
    );
}
