// Node-RED's settings in the guest. Flows come through the admin API, on loopback.
module.exports = {
  uiHost: "127.0.0.1",
  uiPort: 1880,
  flowFile: "flows.json",
  credentialSecret: false,
  disableEditor: true,
  telemetry: { enabled: false },
  externalModules: { palette: { allowInstall: false } },
};
