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
        sets:
          files: ["${base-path}/verbs/**"]
          deny: # the compiler refuses the rest of what is internal
            - {pkg: github.com/verbena-mud/verbena/verbs/internal, desc: a set uses only what an outsider's could}
            - {pkg: github.com/verbena-mud/verbena/internal, desc: a set uses only what an outsider's could}
        # Inside server/internal: wire; then engine and frontend, apart; then relay; then cli.
        wire:
          files: ["${base-path}/server/internal/wire/**"]
          deny:
            - {pkg: github.com/verbena-mud/verbena/server/internal/engine, desc: wire is only messages}
            - {pkg: github.com/verbena-mud/verbena/server/internal/frontend, desc: wire is only messages}
            - {pkg: github.com/verbena-mud/verbena/server/internal/relay, desc: wire is only messages}
            - {pkg: github.com/verbena-mud/verbena/server/internal/cli, desc: wire is only messages}
        engine:
          files: ["${base-path}/server/internal/engine/**"]
          deny:
            - {pkg: github.com/verbena-mud/verbena/server/internal/frontend, desc: the engine knows only wire}
            - {pkg: github.com/verbena-mud/verbena/server/internal/relay, desc: the engine knows only wire}
            - {pkg: github.com/verbena-mud/verbena/server/internal/cli, desc: the engine knows only wire}
        frontend:
          files: ["${base-path}/server/internal/frontend/**"]
          deny:
            - {pkg: github.com/verbena-mud/verbena/server/internal/engine, desc: a frontend knows only wire}
            - {pkg: github.com/verbena-mud/verbena/server/internal/relay, desc: a frontend knows only wire}
            - {pkg: github.com/verbena-mud/verbena/server/internal/cli, desc: a frontend knows only wire}
        relay:
          files: ["${base-path}/server/internal/relay/**"]
          deny:
            - {pkg: github.com/verbena-mud/verbena/server/internal/frontend, desc: the relay only carries wire to the engine}
            - {pkg: github.com/verbena-mud/verbena/server/internal/cli, desc: the relay only carries wire to the engine}
        noun-phrases:
          files: ["${base-path}/dispatch/internal/noun/**"]
          deny:
            - {pkg: github.com/verbena-mud/verbena/world$, desc: a phrase is read with no world in sight}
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
