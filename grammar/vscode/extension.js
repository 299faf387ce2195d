const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = () => {
  client = new LanguageClient("aut", { command: "aut", args: ["lsp"] }, { documentSelector: [{ language: "aut" }] });
  return client.start();
};

exports.deactivate = () => client?.stop();
