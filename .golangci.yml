version: "2"
linters:
  default: standard
  enable: [bodyclose, copyloopvar, depguard, errorlint, ginkgolinter, gocritic, misspell, nilerr, revive, unconvert, unparam, usestdlibvars]
  exclusions:
    presets: [std-error-handling]
  settings:
    misspell:
      mode: restricted
    staticcheck:
      # ST1005: a refusal is an error that a player reads, so it is a whole sentence.
      checks: [all, -ST1005, -QF1008]
      dot-import-whitelist: [github.com/onsi/ginkgo/v2, github.com/onsi/gomega]
    revive:
      rules:
        - name: exported
        - name: package-comments
        - name: context-as-argument
        - name: error-return
        - name: indent-error-flow
        - name: receiver-naming
        - name: superfluous-else
        - name: unreachable-code
        - name: var-naming
    depguard:
      # Imports point up this list only: templates, world, dispatch, verbs, server, cmd, specs.
      rules:
        templates:
          files: ["${base-path}/templates/**"]
          deny:
            - {pkg: github.com/verbena-mud/verbena/world, desc: the languages know nothing of games}
            - {pkg: github.com/verbena-mud/verbena/dispatch, desc: the languages know nothing of games}
        world:
          files: ["${base-path}/world/**"]
          deny:
            - {pkg: github.com/verbena-mud/verbena/dispatch, desc: dispatch builds on world}
        below-verbs:
          files: ["${base-path}/templates/**", "${base-path}/world/**", "${base-path}/dispatch/**", "${base-path}/server/**"]
          deny:
            - {pkg: github.com/verbena-mud/verbena/verbs, desc: only a game picks its verbs}
        below-server:
          files: ["${base-path}/templates/**", "${base-path}/world/**", "${base-path}/dispatch/**", "${base-path}/verbs/**"]
          deny:
            - {pkg: github.com/verbena-mud/verbena/server, desc: game rules know no sockets}
        below-cmd:
          files: ["!${base-path}/cmd/**", "!${base-path}/specs/**"]
          deny:
            - {pkg: github.com/verbena-mud/verbena/cmd, desc: cmd is wiring only}
            - {pkg: github.com/verbena-mud/verbena/specs, desc: specs are not part of the product}
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
