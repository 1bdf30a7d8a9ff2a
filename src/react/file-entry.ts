'use client';
import type { ReactElement } from 'react';
import { AceFileEntry as FileEntry } from '../file-entry/index.js';
import type { FileEntryEvents, FileEntryProperties } from '../jsx/elements.js';
import { wrap, type ElementProps } from './wrap.js';

export type AceFileEntryProps = ElementProps<FileEntry, FileEntryProperties, FileEntryEvents>;

/** `<ace-file-entry>`. */
export const AceFileEntry = wrap<(props: AceFileEntryProps) => ReactElement, FileEntryEvents>({
  tagName: 'ace-file-entry',
  elementClass: FileEntry,
  events: {
    onAceFilesChange: 'ace-files-change',
    onAceBeforeFileRemove: 'ace-before-file-remove',
    onAceFileRemove: 'ace-file-remove',
    onAceBeforeUpload: 'ace-before-upload',
    onAceUploadProgress: 'ace-upload-progress',
    onAceUploadComplete: 'ace-upload-complete',
    onAceError: 'ace-error',
  },
});
