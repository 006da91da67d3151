import type { RouteObject } from 'react-router';
import { ActivityPage } from './activity/activity-page';
import { ProfilesPage, TokensPage } from './administration/access-pages';
import { AdministrationFrame, StatusPage } from './administration/status-page';
import { SystemFilesPage } from './administration/system-files-page';
import { WebhooksPage } from './administration/webhooks-page';
import { PromotionsPage } from './compare/promotions-page';
import { DocumentationPage } from './dictionary/documentation-page';
import { DictionaryObjectPage } from './dictionary/object-page';
import { DictionaryFrame, DictionaryObjectsPage } from './dictionary/objects-page';
import { RetrievalPage } from './dictionary/retrieval-page';
import { LibrariesPage } from './libraries/libraries-page';
import { LibraryFrame } from './libraries/library-frame';
import { MessagesPage } from './messages/messages-page';
import { ObjectsPage } from './objects/objects-page';
import { Loading } from './parts/states';
import { Crash, NoSuchPage, Shell } from './shell/shell';
import { LayoutPage } from './source/layout-page';
import { ObjectFrame } from './source/object-frame';
import { TargetPage } from './source/target-page';
import { JobPage, JobsPage } from './transfer/job-pages';
import { TransferFrame, WorkFilesPage } from './transfer/work-files-page';
import { WorkplansPage } from './transfer/workplans-page';
import { ImpactPage, ObjectImpactPage } from './understand/impact-page';
import { MatrixPage } from './understand/matrix-page';
import { SearchPage } from './understand/search-page';
import { SetsPage } from './understand/sets-page';
import { VerifyPage } from './understand/verify-page';

/** The editor and the graph are loaded when they are first needed. */
export const ROUTES: RouteObject[] = [
  {
    Component: Shell,
    HydrateFallback: Loading,
    children: [
      {
        ErrorBoundary: Crash,
        children: [
          { index: true, Component: LibrariesPage },
          {
            path: 'libraries/:library',
            Component: LibraryFrame,
            children: [
              { index: true, Component: ObjectsPage },
              { path: 'messages', Component: MessagesPage },
              { path: 'verify', Component: VerifyPage },
              { path: 'files', Component: MatrixPage },
              { path: 'impact', Component: ImpactPage },
              { path: 'sets', Component: SetsPage },
              { path: 'documentation', Component: DocumentationPage },
              { path: 'target', Component: TargetPage },
            ],
          },
          {
            path: 'libraries/:library/:namespace/:name',
            Component: ObjectFrame,
            children: [
              {
                index: true,
                lazy: { Component: async () => (await import('./source/source-page')).SourcePage },
              },
              { path: 'layout', Component: LayoutPage },
              {
                path: 'history',
                lazy: { Component: async () => (await import('./source/history-page')).HistoryPage },
              },
              {
                path: 'blame',
                lazy: { Component: async () => (await import('./source/blame-page')).BlamePage },
              },
              {
                path: 'graph',
                lazy: { Component: async () => (await import('./understand/graph-page')).GraphPage },
              },
              { path: 'impact', Component: ObjectImpactPage },
            ],
          },
          {
            path: 'dictionary',
            Component: DictionaryFrame,
            children: [
              { index: true, Component: DictionaryObjectsPage },
              { path: 'retrieval', Component: RetrievalPage },
            ],
          },
          { path: 'dictionary/:type/:id', Component: DictionaryObjectPage },
          { path: 'search', Component: SearchPage },
          {
            path: 'compare',
            lazy: { Component: async () => (await import('./compare/compare-page')).ComparePage },
          },
          { path: 'promotions', Component: PromotionsPage },
          {
            path: 'transfer',
            Component: TransferFrame,
            children: [
              { index: true, Component: WorkFilesPage },
              { path: 'jobs', Component: JobsPage },
              { path: 'jobs/:id', Component: JobPage },
              { path: 'workplans', Component: WorkplansPage },
            ],
          },
          { path: 'activity', Component: ActivityPage },
          {
            path: 'administration',
            Component: AdministrationFrame,
            children: [
              { index: true, Component: StatusPage },
              { path: 'profiles', Component: ProfilesPage },
              { path: 'tokens', Component: TokensPage },
              { path: 'files', Component: SystemFilesPage },
              { path: 'subscriptions', Component: WebhooksPage },
            ],
          },
          { path: '*', Component: NoSuchPage },
        ],
      },
    ],
  },
];
