import type { TransferJob } from '@stowage/contracts';
import { api } from '../api/client';
import { uploadInParts, type Uploading } from '../api/upload-in-parts';
import { saveFile } from '../parts/objects';

export const jobAddress = ({ id }: { id: string }) => `/transfer/jobs/${id}`;

export function scan(workFile: string): Promise<TransferJob> {
  return api().call('startTransfer', { body: { function: 'scan', workFile } });
}

export async function uploadAndScan(file: File, uploading: Uploading): Promise<TransferJob> {
  const body = await uploadInParts(file.name, file, uploading);
  await api().call('putUploadedWorkFile', { query: { name: file.name }, body });
  return scan(file.name);
}

export async function downloadWorkFile(name: string): Promise<void> {
  saveFile(name, await api().call('getWorkFile', { query: { name } }));
}
