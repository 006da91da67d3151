import type { ObjectState, StoredObject } from '@stowage/contracts';
import { isDataAreaLetter, isOtherType, namespaceOf, ownsXrefData, type Namespace } from '@stowage/natural';
import { Fragment } from 'react';
import { Outlet, useOutletContext, useParams } from 'react-router';
import { objectAddress, useLibrary } from '../api/addresses';
import { useCall } from '../api/queries';
import { Badge, Heading, Tabs } from '../parts/headings';
import { LibraryLink, localTime, typeName } from '../parts/objects';
import { Loaded } from '../parts/states';

export const useObject = () => useOutletContext<StoredObject>();

/** The source as it was at a position of the log. */
export function useSource(
  { library, name, type }: Pick<ObjectState, 'library' | 'name' | 'type'>,
  position: number,
  enabled = true,
) {
  return useCall(
    'getSource',
    { params: { library, name }, query: { namespace: namespaceOf(type), asOf: `@${position}` } },
    { enabled, staleTime: Infinity },
  );
}

export function ObjectFrame() {
  const [library, { name = '', namespace }] = [useLibrary(), useParams()];
  const object = useCall('getObject', {
    params: { library, name },
    query: { namespace: namespace as Namespace },
  });
  const { data } = object;
  const form = data && (data.saved ?? data.cataloged)!;
  return (
    <Fragment key={`${library} ${namespace} ${name}`}>
      <Heading
        title={`${name} in ${library}`}
        label={
          <>
            <LibraryLink library={library} /> <span className="muted">/</span>{' '}
            <span className="name">{data?.name ?? name}</span>
          </>
        }
      >
        {data && <Badge>{typeName(data.type)}</Badge>}
        {form && (
          <span className="muted end">
            {data.saved ? 'Saved' : 'Cataloged'} by {form.user}, {localTime(form.at)}
          </span>
        )}
      </Heading>
      <Loaded query={object}>
        {(found) => (
          <>
            <ObjectTabs object={found} />
            <Outlet context={found} />
          </>
        )}
      </Loaded>
    </Fragment>
  );
}

function ObjectTabs({ object }: { object: StoredObject }) {
  const { type } = object;
  const at = (view?: string) => objectAddress(object, view);
  const isCode = ownsXrefData(type) && !isDataAreaLetter(type);
  return (
    <Tabs
      label="Object"
      tabs={{
        Source: at(),
        Fields: type === 'V' && at('layout'),
        Screen: type === 'M' && at('layout'),
        History: at('history'),
        Blame: Boolean((object.saved ?? object.cataloged?.source)?.encoding) && at('blame'),
        'Call graph': isCode && at('graph'),
        Impact: !isOtherType(type) && at('impact'),
      }}
    />
  );
}
