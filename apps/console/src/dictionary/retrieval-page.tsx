import { predictReportLines, type Parameters } from '@stowage/contracts';
import { commandName, keywordsOf, signaturesOf } from '@stowage/dictionary';
import { useQuery } from '@tanstack/react-query';
import { useAddressQuery } from '../api/addresses';
import { api } from '../api/client';
import { Choice, Field, Question } from '../parts/forms';
import { saveFile } from '../parts/objects';
import { Loaded } from '../parts/states';
import { useMetamodel } from './predict';
import { ReportTable } from './report-table';

/** They change something, or mean nothing without a session. A page that is only opened must do neither. */
const NOT_ASKED = ['TO-PATH', 'TO-MEMBER', 'TO-LIBRARY', 'REPLACE', 'SET', 'QUEUE', 'RES', 'OUT'];
const RESTRICTIONS = { KEY: 'Keyword', OWNER: 'Owner', EXTRACT: 'Extract', 'SCAN-VALUE': 'Text' };
const AREAS = { active: 'Against the code', retrieval: 'Documentation' };

export function RetrievalPage() {
  const [query, change] = useAddressQuery();
  const { model, query: loading } = useMetamodel();
  const { area = 'active' } = query;
  const forms = loading.data
    ? signaturesOf(model).filter(
        (form) => form.area === area && !form.part && !['SHOW', 'SELECT', 'DUPL-SELECT'].includes(form.verb),
      )
    : [];
  const names = forms.map((form) => commandName(model, form));
  const name = names.find((each) => each === query.function) ?? names.toSorted()[0];
  const form = forms[names.indexOf(name!)];
  const keywords = form ? keywordsOf(form).filter((keyword) => !NOT_ASKED.includes(keyword)) : [];
  const given = (list: string[]): Parameters =>
    Object.fromEntries(list.flatMap((keyword) => (query[keyword] ? [[keyword, query[keyword]]] : [])));
  const body = {
    verb: form?.verb ?? '',
    type: form?.type,
    parameters: given(keywords),
    session: { restrictions: given(Object.keys(RESTRICTIONS)) },
  };
  const report = useQuery({
    queryKey: ['predict', body],
    queryFn: () => api().call('callPredict', { body }),
    enabled: Boolean(form && query.ask),
  });
  return (
    <Loaded query={loading}>
      {() => (
        <>
          <div className="bar">
            <Choice
              label="Reads"
              value={area}
              onChange={({ target }) => change({ area: target.value, ask: '' })}
              options={Object.entries(AREAS)}
            />
            <Choice
              label="Function"
              value={name}
              onChange={({ target }) => change({ function: target.value, ask: '' })}
              options={names.toSorted().map((each) => [each, each])}
            />
          </div>
          <Question key={name} submit="Run">
            {(values) => (
              <>
                {Object.entries({ area, function: name, ask: 'now' }).map(([field, value]) => (
                  <input key={field} type="hidden" name={field} value={value} />
                ))}
                {keywords.map((keyword) => (
                  <Field
                    key={keyword}
                    label={keyword}
                    name={keyword}
                    size={10}
                    className="name"
                    defaultValue={values[keyword]}
                  />
                ))}
                {Object.entries(RESTRICTIONS)
                  .filter(([keyword]) => form?.subject !== 'ME' && !keywords.includes(keyword))
                  .map(([keyword, label]) => (
                    <Field
                      key={keyword}
                      label={label}
                      name={keyword}
                      size={10}
                      defaultValue={values[keyword]}
                    />
                  ))}
              </>
            )}
          </Question>
          {query.ask && (
            <Loaded query={report}>
              {(data) => (
                <>
                  <div className="bar">
                    <span role="status">{[data.title, ...(data.notes ?? [])].join('. ')}</span>
                    <button
                      className="end"
                      onClick={() =>
                        saveFile('report.txt', new TextEncoder().encode(predictReportLines(data).join('\n')))
                      }
                    >
                      Download
                    </button>
                  </div>
                  <ReportTable report={data} label="Report" empty="Nothing was found." />
                </>
              )}
            </Loaded>
          )}
        </>
      )}
    </Loaded>
  );
}
