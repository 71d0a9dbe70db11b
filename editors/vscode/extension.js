const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = () => {
  const settings = vscode.workspace.getConfiguration("focc");
  const [command, ...args] = settings.get("command");
  const options = { documentSelector: ["foc", "fcl", "obj3"], initializationOptions: { prove: settings.get("prove") } };
  client = new LanguageClient("focc", { command, args }, options);
  return client.start();
};

exports.deactivate = () => client?.stop();
