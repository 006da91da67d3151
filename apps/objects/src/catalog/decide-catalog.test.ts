import { describe, test } from 'vitest';
import { anObject, EARLIER, NOW, XREF } from '../testing/objects';
import { specification } from '../testing/specification';
import { decideCatalog } from './decide-catalog';

const given = specification(([object], verb, { xref = 'ON', namedAlone = true } = {}) =>
  decideCatalog(object, verb, NOW, XREF[xref], namedAlone),
);

/** Its source has changed since it was cataloged. */
const edited = {
  ...anObject('DEV/MENU.P SCX', { hash: 'old', compiled: 'binary' }),
  saved: anObject('DEV/MENU.P S', { hash: 'new' }).saved,
};

describe('CATALOG', () => {
  test('pins the saved source, and leaves the saved form as it is', () => {
    given(anObject('DEV/MENU.P S'))
      .when('cataloged')
      .thenAccepted('Cataloged', {
        is: 'cataloged DEV/MENU.P SCX',
        forms: ['cataloged'],
        saved: EARLIER,
        cataloged: { source: { hash: 'source' }, ...NOW },
      });
  });

  test('drops the compiled file of another source', () => {
    given(edited)
      .when('cataloged')
      .thenAccepted('Cataloged', {
        is: 'cataloged DEV/MENU.P SCX',
        cataloged: { source: { hash: 'new' }, compiled: undefined },
      });
  });

  test('keeps the compiled file of the same source', () => {
    given(anObject('DEV/MENU.P SC', { compiled: 'binary' }))
      .when('cataloged')
      .thenAccepted('Cataloged', {
        is: 'cataloged DEV/MENU.P SCX',
        cataloged: { compiled: { hash: 'binary' } },
      });
  });

  test('rejects an object that is only a compiled file', () => {
    const object = anObject('DEV/MENU.P C', { compiled: 'binary' });
    given({ ...object, cataloged: { ...object.cataloged, source: null } })
      .when('cataloged')
      .thenRejected({ status: 'Not Found', detail: 'there is no source' });
  });

  test.each(['C', 'T', 'Z'])(
    'rejects the type %s when it is named, and passes over it in a range',
    (type) => {
      const object = anObject(`DEV/NOTES.${type} S`);
      given(object).when('cataloged').thenRejected('Not Allowed');
      given(object).when('cataloged', { namedAlone: false }).thenPassedOver();
    },
  );

  test('gives a DDM no XRef data', () => {
    given(anObject('DEV/TARIFF.V S'))
      .when('cataloged')
      .thenAccepted('Cataloged', 'cataloged DEV/TARIFF.V SC');
  });

  test('with XREF OFF writes no XRef data, and keeps the old', () => {
    given(edited)
      .when('cataloged', { xref: 'OFF' })
      .thenAccepted('Cataloged', { is: 'cataloged DEV/MENU.P SC', keepsXref: true });
  });

  test('with XREF FORCE rejects what the dictionary lacks', () => {
    given(edited).when('cataloged', { xref: 'FORCE' }).thenRejected('Not in Prd');
  });
});

describe('STOW', () => {
  test('gives both forms one user and time', () => {
    given(edited)
      .when('stowed')
      .thenAccepted('Stowed', {
        is: 'stowed DEV/MENU.P SCX',
        forms: ['saved', 'cataloged'],
        saved: { hash: 'new', ...NOW },
        cataloged: { source: { hash: 'new' }, ...NOW },
      });
  });

  test('only saves copycode', () => {
    given(anObject('DEV/LOG.C S'))
      .when('stowed')
      .thenAccepted('Stowed', { is: 'stowed DEV/LOG.C S', forms: ['saved'] });
  });
});

describe('SAVE', () => {
  test('leaves the cataloged form as it is', () => {
    given(edited)
      .when('saved')
      .thenAccepted('Saved', {
        is: 'saved DEV/MENU.P SCX',
        forms: ['saved'],
        saved: NOW,
        cataloged: edited.cataloged,
      });
  });

  test('takes the pinned source where there is no saved form', () => {
    given(anObject('DEV/MENU.P C', { hash: 'pinned' }))
      .when('saved')
      .thenAccepted('Saved', { is: 'saved DEV/MENU.P SC', saved: { hash: 'pinned' } });
  });
});
