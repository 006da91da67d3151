import { selectedForms } from '@stowage/directory';
import { describe, test } from 'vitest';
import { ExternalNames } from '../storing/external-names';
import { anObject, EARLIER } from '../testing/objects';
import { specification } from '../testing/specification';
import { decideCopy } from './decide-copy';

/** The first object is the source. The command's `to` is `LIBRARY/NAME`. */
const given = specification(
  (objects, { to, forms, replace = false, targetIsSelected = false, ...options }) => {
    const all = objects.map((object) => (typeof object === 'string' ? anObject(object) : object));
    const [library, name] = to.split('/');
    const inTarget = all.filter((object) => object.library === library);
    const existing = inTarget.find((object) => object.name === name);
    return decideCopy(
      all[0],
      forms ?? selectedForms(all[0], 'all'),
      { library, name },
      { existing, targetIsSelected, externalNames: new ExternalNames(inTarget) },
      { xref: 'N', mayReplace: () => replace, ...options },
    );
  },
);
const copy = (to, more) => ({ verb: 'copied', keepOriginal: true, to, ...more });
const move = (to, more) => ({ verb: 'moved', keepOriginal: false, to, ...more });
const rename = (to, more) => ({ verb: 'renamed', keepOriginal: false, to, ...more });

describe('COPY', () => {
  test('writes the target with the user and time of the source', () => {
    given('DEV/MENU.P SC')
      .when(copy('TEST/MENU'))
      .thenAccepted(
        { status: 'Copied', newName: undefined },
        {
          is: 'copied TEST/MENU.P SC',
          from: { library: 'DEV', name: 'MENU' },
          saved: EARLIER,
          cataloged: EARLIER,
        },
      );
  });

  test('takes only the chosen form', () => {
    given('DEV/MENU.P SC')
      .when(copy('TEST/MENU', { forms: ['saved'] }))
      .thenAccepted('Copied', { is: 'copied TEST/MENU.P S', forms: ['saved'] });
  });

  test('needs no REPLACE for a form that the target lacks', () => {
    given('DEV/MENU.P S', 'TEST/MENU.P CX')
      .when(copy('TEST/MENU'))
      .thenAccepted('Copied', 'copied TEST/MENU.P SCX');
  });

  test.each(['TEST/MENU.P S', 'TEST/MENU.M C'])('replaces %s only with REPLACE', (target) => {
    const state = given('DEV/MENU.P S', target);
    state.when(copy('TEST/MENU')).thenRejected('Not Replaced');
    state.when(copy('TEST/MENU', { replace: true })).thenAccepted('Replaced', 'copied TEST/MENU.P S');
  });

  test.each([
    ['device-profile', 'Dev exists'],
    ['editor-profile', 'Edt exists'],
    ['map-profile', 'Map exists'],
    ['parameter-profile', 'Parm exists'],
  ])('rejects a %s that exists as "%s"', (type, status) => {
    given(`HERE/WIDE.${type} S`, `THERE/WIDE.${type} S`).when(copy('THERE/WIDE')).thenRejected(status);
  });

  test('keeps the name of the imported file', () => {
    given(anObject('DEV/MENU.P S', { file: 'Programs/MENU.NSP' }))
      .when(copy('TEST/MENU'))
      .thenAccepted('Copied', { is: 'copied TEST/MENU.P S', saved: { file: 'Programs/MENU.NSP' } });
  });
});

describe('MOVE', () => {
  test('writes the target, then deletes the source', () => {
    given('DEV/MENU.P SC')
      .when(move('TEST/MENU'))
      .thenAccepted('Moved', 'moved TEST/MENU.P SC', {
        is: 'deleted DEV/MENU.P gone',
        to: { library: 'TEST', name: 'MENU' },
      });
  });

  test('leaves the form that was not chosen', () => {
    given('DEV/MENU.P SC')
      .when(move('TEST/MENU', { forms: ['cataloged'] }))
      .thenAccepted('Moved', 'moved TEST/MENU.P C', 'deleted DEV/MENU.P S');
  });

  test('deletes nothing that it could not write', () => {
    given('DEV/MENU.P SC', 'TEST/MENU.P S').when(move('TEST/MENU')).thenRejected('Not Replaced');
  });
});

describe('RENAME', () => {
  test('writes the new name and deletes the old', () => {
    given('DEV/MENU.P SC')
      .when(rename('DEV/START'))
      .thenAccepted(
        { status: 'Renamed', name: 'MENU', newName: 'START' },
        'renamed DEV/START.P SC',
        'deleted DEV/MENU.P gone',
      );
  });

  test('keeps the original with RCOP', () => {
    given('DEV/MENU.P SC')
      .when(rename('DEV/START', { keepOriginal: true }))
      .thenAccepted('Renamed', 'renamed DEV/START.P SC');
  });

  test('forgets the name of the imported file', () => {
    given(anObject('DEV/MENU.P SC', { file: 'Programs/MENU.NSP' }))
      .when(rename('DEV/START'))
      .thenAccepted(
        'Renamed',
        {
          is: 'renamed DEV/START.P SC',
          saved: { file: undefined },
          cataloged: { source: { file: undefined } },
        },
        'deleted DEV/MENU.P gone',
      );
  });

  test.each(['1ST', 'NINECHARS', '#'])('rejects the name %s', (name) => {
    given('DEV/MENU.P S')
      .when(rename(`DEV/${name}`))
      .thenRejected('Name Error');
  });

  test('lets a DDM have a long name', () => {
    given('DEV/TARIFF.V S')
      .when(rename('DEV/TARIFF-OF-THE-YEAR'))
      .thenAccepted('Renamed', 'renamed DEV/TARIFF-OF-THE-YEAR.V S', 'deleted DEV/TARIFF.V gone');
  });

  test('checks only a name that changes', () => {
    given('DEV/1ST.P S').when(copy('TEST/1ST')).thenAccepted('Copied', 'copied TEST/1ST.P S');
  });

  test('does not overwrite another object of its range, even with REPLACE', () => {
    given('DEV/A.P S', 'DEV/AA.P S')
      .when(rename('DEV/AA', { replace: true, targetIsSelected: true }))
      .thenRejected({ status: 'Not Replaced', detail: 'AA is in the range itself' });
  });
});

describe('XREF', () => {
  const documented = new Set(['KNOWN']);

  test.each([
    ['N', 'MENU.P SCX', 'SC'],
    ['N', 'MENU.P SC', 'SC'],
    ['S', 'MENU.P SCX', 'SCX'],
    ['S', 'MENU.P SC', 'SC'],
    ['Y', 'MENU.P SCX', 'SCX'],
    ['Y', 'MENU.P S', 'S'],
    ['F', 'KNOWN.P SCX', 'SCX'],
    ['F', 'AREA.L SCX', 'SCX'],
    ['F', 'TARIFF.V SC', 'SC'],
  ])('%s copies %s as %s', (xref, object, forms) => {
    given(`DEV/${object}`)
      .when(copy(`TEST/${object.split('.')[0]}`, { xref, documented }))
      .thenAccepted('Copied', `copied TEST/${object.split(' ')[0]} ${forms}`);
  });

  test.each(['Y', 'F'])('%s rejects a cataloged form without XRef data', (xref) => {
    given('DEV/KNOWN.P SC').when(copy('TEST/KNOWN', { xref, documented })).thenRejected('No Xref');
  });

  test.each([...'PSNMH'])('F rejects the type %s unless the dictionary knows its new name', (type) => {
    given(`DEV/KNOWN.${type} SCX`)
      .when(rename('DEV/OTHER', { xref: 'F', documented }))
      .thenRejected('Not in Prd');
  });
});

describe('an external name', () => {
  const subroutine = (object) => anObject(object, { externalName: 'TAX' });

  test('that another subroutine has in the target is rejected, even with REPLACE', () => {
    given(subroutine('DEV/NEWS.S SC'), subroutine('TEST/OLDS.S SC'))
      .when(copy('TEST/NEWS', { replace: true }))
      .thenRejected({ status: 'Subrtn Exists', detail: 'OLDS has the subroutine name TAX' });
  });

  test.each([{ externalName: 'ORDER' }, { guid: 'A-GUID' }])(
    'of a class is rejected likewise: %j',
    (claim) => {
      given(anObject('DEV/NEWC.4 SC', claim), anObject('TEST/OLDC.4 SC', claim))
        .when(copy('TEST/NEWC'))
        .thenRejected('Class Exists');
    },
  );

  test('is claimed only by a cataloged form', () => {
    given(subroutine('DEV/NEWS.S SC'), subroutine('TEST/OLDS.S SC'))
      .when(copy('TEST/NEWS', { forms: ['saved'] }))
      .thenAccepted('Copied', 'copied TEST/NEWS.S S');
  });

  test('does not clash with the object that is replaced', () => {
    given(subroutine('DEV/TAXS.S SC'), subroutine('TEST/TAXS.S SC'))
      .when(copy('TEST/TAXS', { replace: true }))
      .thenAccepted('Replaced', 'copied TEST/TAXS.S SC');
  });

  test('goes along with a rename in place, unless the original stays', () => {
    const state = given(subroutine('DEV/OLDS.S SC'));
    state
      .when(rename('DEV/NEWS'))
      .thenAccepted('Renamed', 'renamed DEV/NEWS.S SC', 'deleted DEV/OLDS.S gone');
    state.when(rename('DEV/NEWS', { keepOriginal: true })).thenRejected('Subrtn Exists');
  });

  test('is not freed by a namesake that leaves another library', () => {
    given(subroutine('DEV/OLDS.S SC'), subroutine('TEST/OLDS.S SC'))
      .when(rename('TEST/NEWS'))
      .thenRejected('Subrtn Exists');
  });
});
