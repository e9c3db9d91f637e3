/** The editor features that need no evaluation: plain functions from a document to an answer. */
export { CODE_ACTION_KINDS, codeActions } from './code-actions';
export { COMPLETION_TRIGGERS, completions } from './completion/completion';
export { resolveCompletion } from './completion/resolve';
export { diagnostics } from './diagnostics';
export { formatting } from './formatting';
export { hover } from './hover';
export { SIGNATURE_RETRIGGERS, SIGNATURE_TRIGGERS, signatureHelp } from './signature-help';
