import { Fragment } from 'react';
import { Link, Outlet } from 'react-router';
import { libraryAddress, useLibrary, withQuery } from '../api/addresses';
import { useCall } from '../api/queries';
import { Badge, Heading, Tabs } from '../parts/headings';
import { LibraryLink } from '../parts/objects';
import { Loaded } from '../parts/states';
import { Origin } from './origin';

export function LibraryFrame() {
  const library = useLibrary();
  const summary = useCall('getLibrary', { params: { library } });
  const { steplibs = [], locked } = summary.data ?? {};
  const at = (view?: string) => libraryAddress(library, view);
  return (
    <Fragment key={library}>
      <Heading title={library}>
        {locked && <Badge title="Only promotions change it">locked</Badge>}
        {steplibs.length > 0 && (
          <span className="muted links">
            Steplibs{' '}
            {steplibs.map((steplib) => (
              <LibraryLink key={steplib} library={steplib} />
            ))}
          </span>
        )}
        <Link className="end" to={withQuery('/search', { library })}>
          Search here
        </Link>
        <Link to={withQuery('/compare', { from: library })}>Compare</Link>
      </Heading>
      <Origin library={library} />
      <Tabs
        label="Library"
        tabs={{
          Objects: at(),
          Messages: at('messages'),
          Verify: at('verify'),
          'File access': at('files'),
          Impact: at('impact'),
          Sets: at('sets'),
          Documentation: at('documentation'),
        }}
      />
      <Loaded query={summary}>{() => <Outlet />}</Loaded>
    </Fragment>
  );
}
