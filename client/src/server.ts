import * as vscode from 'vscode';
import { LanguageClient, State, TransportKind } from 'vscode-languageclient/node';
import {
  VALUES_CHANGED,
  type Answer,
  type InitializationOptions,
  type Method,
  type Params,
} from '../../server/src/lsp/protocol';
import { FORMULA_SELECTOR } from './formulas';
import { inert } from './inert';

/** The language server, as the rest of the extension sees it. */
export class Server {
  readonly client: LanguageClient;
  private readonly valuesChanged = new vscode.EventEmitter<void>();
  /** Any document's values may be different now. */
  readonly onDidChangeValues = this.valuesChanged.event;

  constructor(context: vscode.ExtensionContext) {
    const module = context.asAbsolutePath('dist/server.js');
    this.client = new LanguageClient(
      'fmcalc',
      'fmcalc',
      { module, transport: TransportKind.ipc },
      {
        documentSelector: FORMULA_SELECTOR,
        initializationOptions: (): InitializationOptions => ({
          isUntrusted: !vscode.workspace.isTrusted,
          isVsCode: true,
          settings: JSON.parse(JSON.stringify(vscode.workspace.getConfiguration('fmcalc'))),
        }),
        middleware: {
          provideCodeLenses: async (document, token, next) =>
            (await next(document, token))?.map(withInertTitle),
        },
      },
    );
    this.client.onNotification(VALUES_CHANGED, () => this.valuesChanged.fire());
    this.client.onDidChangeState(({ newState }) => {
      if (newState === State.Running) this.valuesChanged.fire();
    });
  }

  async ask<Name extends Method>(
    method: Name,
    params: Params<Name>,
    token?: vscode.CancellationToken,
  ): Promise<Answer<Name>> {
    try {
      return await (token
        ? this.client.sendRequest<Answer<Name>>(method, params, token)
        : this.client.sendRequest<Answer<Name>>(method, params));
    } catch (error) {
      // A server that is restarting drops its requests, and announces new values once it is back.
      if (!token?.isCancellationRequested) this.client.error(`${method} failed.`, error, false);
      return null;
    }
  }

  /** Like `ask`, for an evaluation that the user waits for: a slow one can be cancelled. */
  async askAndWait<Name extends Method>(method: Name, params: Params<Name>): Promise<Answer<Name>> {
    const cancellation = new vscode.CancellationTokenSource();
    const answer = this.ask(method, params, cancellation.token);
    const timer = setTimeout(() => {
      const location = vscode.ProgressLocation.Notification;
      void vscode.window.withProgress(
        { location, title: 'Evaluating…', cancellable: true },
        (_, token) => {
          token.onCancellationRequested(() => cancellation.cancel());
          return answer;
        },
      );
    }, NOTICEABLE_MILLISECONDS);
    return answer.finally(() => clearTimeout(timer));
  }
}

const NOTICEABLE_MILLISECONDS = 1000;

function withInertTitle(lens: vscode.CodeLens): vscode.CodeLens {
  if (lens.command) lens.command.title = inert(lens.command.title);
  return lens;
}
