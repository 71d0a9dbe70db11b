const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = () => {
  const [command, ...args] = vscode.workspace.getConfiguration("focc").get("command");
  client = new LanguageClient("focc", { command, args }, { documentSelector: ["foc", "fcl", "obj3"] });
  return client.start();
};

exports.deactivate = () => client?.stop();
