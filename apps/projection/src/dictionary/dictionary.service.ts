import { Injectable } from '@nestjs/common';
import {
  packSurvey,
  type HelpReply,
  type InputOf,
  type PredictReport,
  type ReplyOf,
} from '@stowage/contracts';
import { driftOf, helpOf, retrieve } from '@stowage/dictionary';
import { Dictionaries } from '@stowage/directory';
import { sql, type Caller, type Db } from '@stowage/event-store';
import type { Reference } from '@stowage/natural';
import { ServiceConfig, Transport } from '@stowage/platform';
import type { View } from '../freshness/lag';
import type { Reader } from '../freshness/reader';
import { Views } from '../freshness/views';
import { asInJson, ENTRIES_WITH_PARTS, mentions } from '../references/analyses';
import { mayReadXref } from '../scope/hidden';
import { runtimeOrders } from '../scope/scope';
import { Surveyor } from './survey';
import { withTexts } from './survey-texts';
import { XrefCode } from './xref-code';

const WITH_CODE: View[] = ['objects', 'xref', 'predict'];

@Injectable()
export class DictionaryService {
  constructor(
    private readonly views: Views,
    private readonly dictionaries: Dictionaries,
    private readonly transport: Transport,
    private readonly config: ServiceConfig,
  ) {}

  retrieval(
    { body }: InputOf<'retrieveDictionary'>,
    { access, consistency }: Reader,
    { actor }: Caller,
  ): Promise<PredictReport> {
    return this.views.read(consistency, WITH_CODE, async (db) => {
      const { main, staging } = await this.dictionaries.current();
      return retrieve(body, actor, main, staging, new XrefCode(db, access, this.config.languagePosition));
    });
  }

  async survey({ body }: InputOf<'surveyCode'>, reader: Reader): Promise<ReplyOf<'surveyCode'>> {
    const draft = await this.surveying(reader, async (surveyor) =>
      surveyor.forCall(body, (await this.dictionaries.current()).main),
    );
    return packSurvey(await withTexts(this.transport, draft));
  }

  async drift({ params }: InputOf<'getDrift'>, reader: Reader): Promise<PredictReport> {
    const { index, ...draft } = await this.surveying(reader, (surveyor) => surveyor.library(params.library));
    const survey = await withTexts(this.transport, draft);
    return driftOf((await this.dictionaries.current()).main, params.library, survey, index);
  }

  help({ query }: InputOf<'getHelp'>, { access, consistency }: Reader): Promise<HelpReply> {
    return this.views.read(consistency, WITH_CODE, async (db) => {
      const order = query.library
        ? (await runtimeOrders(db))(query.library).filter((library) => mayReadXref(access, library))
        : [];
      return helpOf((await this.dictionaries.current()).main, query, {
        order,
        ddmOfView: (view) => ddmOfView(db, order, view),
      });
    });
  }

  private surveying<Result>(
    { access, consistency }: Reader,
    work: (surveyor: Surveyor) => Promise<Result>,
  ): Promise<Result> {
    const { languagePosition } = this.config;
    return this.views.read(consistency, WITH_CODE, (db) =>
      work(new Surveyor({ db, access, languagePosition })),
    );
  }
}

async function ddmOfView(db: Db, order: string[], view: string): Promise<string | undefined> {
  const [row] = await sql`
    SELECT refs FROM ${ENTRIES_WITH_PARTS}
    WHERE library = ANY(${order}) AND ${mentions('refs', `"view":"${asInJson(view)}"`)}
    ORDER BY array_position(${order}::text[], library::text), name LIMIT 1`.rows<{ refs: Reference[] }>(db);
  return row?.refs.find((reference) => reference.view === view)?.target;
}
