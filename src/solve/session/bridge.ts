/** What the bridge prints once it runs, and after each search. No atom starts with a capital. */
export const READY = "Ready";
export const EXHAUSTED = "Exhausted";
export const STOPPED = "Stopped";

/**
 * The main function of a multi-shot clingo. It reads a count of lines and then so many lines of program, grounds them,
 * and obeys commands until its input ends:
 *
 *     atom p(1)               gives the atom the next number, from 1
 *     set solve.models 3      sets an option for the next search only
 *     solve 1 -2              searches, assuming that atom 1 is true and atom 2 is false
 *
 * Clingo prints the answers itself, since in clingo-wasm a cost wraps at 32 bits on its way to Lua.
 */
export const BRIDGE = `#script (lua)
local clingo = require("clingo")

local function say(line)
  io.stdout:write(line, "\\n")
  io.stdout:flush()
end

function main(control)
  say("${READY}")
  local lines = {}
  for i = 1, tonumber(io.read("*l")) do lines[i] = io.read("*l") end
  control:add("base", {}, table.concat(lines, "\\n"))
  lines = nil
  collectgarbage()
  control:ground({{"base", {}}})

  local commands, literals, saved = {}, {}, {}

  -- An atom that grounding has decided may have no literal, so it is kept as true or false.
  function commands.atom(text)
    local atom = control.symbolic_atoms:lookup(clingo.parse_term(text))
    literals[#literals + 1] = atom ~= nil and (atom.is_fact or (atom.literal ~= 0 and atom.literal))
  end

  function commands.set(text)
    local group, key, value = text:match("(%w+)%.(%S+) (.*)")
    local options = control.configuration[group]
    -- The group "solver" has a copy for each thread, and they are numbered from 0.
    for i = 0, group == "solver" and #options - 1 or 0 do
      local target = group == "solver" and options[i] or options
      saved[#saved + 1] = {target, key, target[key]}
      target[key] = value
    end
  end

  function commands.solve(text)
    local assumptions, contradicted = {}, false
    for sign, number in text:gmatch("(-?)(%d+)") do
      local literal, holds = literals[tonumber(number)], sign == ""
      if type(literal) == "number" then assumptions[#assumptions + 1] = holds and literal or -literal
      elseif literal ~= holds then contradicted = true end
    end
    local exhausted = contradicted or control:solve{assumptions = assumptions}.exhausted
    for _, option in ipairs(saved) do option[1][option[2]] = option[3] end
    saved = {}
    say(exhausted and "${EXHAUSTED}" or "${STOPPED}")
  end

  for line in io.lines() do
    local name, text = line:match("(%w+) ?(.*)")
    commands[name](text)
  end
end
#end.
`;
