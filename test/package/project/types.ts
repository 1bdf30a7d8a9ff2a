import { registerTranslation, type ColumnModel } from 'ace-elements';
import { createUploadHandler } from 'ace-elements/server';
import 'ace-elements/translations/de';

const columns: ColumnModel<{ city: string }>[] = [{ renderer: ({ city }) => city.toUpperCase() }];
const table = document.createElement('ace-data-table');
table.columns = columns;
table.addEventListener('ace-filter', ({ detail }) => detail.rowCount.toFixed());
createUploadHandler({ maxFileSize: '1MB', onUpload: ({ files }) => console.log(files[0].path) });
registerTranslation('nl', { tabSet: { retry: 'Opnieuw' } });

// @ts-expect-error: not a mode
table.selectionMode = 'several';
// @ts-expect-error: not a string of the tab set
registerTranslation('nl', { tabSet: { nonsense: '' } });
// @ts-expect-error: not an option
createUploadHandler({ maxSize: 1 });
