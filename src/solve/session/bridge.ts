/** What the bridge prints once it runs, once the program is ground, and after each search. No atom starts with a capital. */
export const READY = "Ready";
export const GROUNDED = "Grounded";
export const EXHAUSTED = "Exhausted";
export const STOPPED = "Stopped";
/** It heads the watched atoms of the answer that follows. */
export const WATCHED = "Watched ";
/** It heads the positions of the assumptions that are to blame for there being no answer. */
export const CORE = "Core ";
/** It heads the positions of the sought literals that some answer has met. */
export const MET = "Met ";
/** It heads the figures of a search, as a JSON object. */
export const FIGURES = "Figures ";

/**
 * The main function of a multi-shot clingo. It reads a count of lines and then so many lines of program, grounds them,
 * and obeys commands until its input ends:
 *
 *     atom p(1)               gives the atom the next number, from 1
 *     set solve.models 3      sets an option for the next search only
 *     core                    has the next search print its core, if it has no answer
 *     seek 1 -2               has each further answer of the next search meet a new one of these
 *     watch p                 from now on, prints the atoms of this name that hold before each answer
 *     list p q                prints all the atoms of these names that are still open, in place of a search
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
  say("${GROUNDED}")

  local commands, literals, saved, watched, wants_core, seeking = {}, {}, {}, {}, false, nil
  -- Only a further grounding needs the tidying after each search. Clingo 5.4 has no such switch.
  pcall(function() control.enable_cleanup = false end)

  local function open_atoms(names, visit)
    for name in names:gmatch("%S+") do
      for _, signature in ipairs(control.symbolic_atoms.signatures) do
        if signature[1] == name and signature[3] then
          for atom in control.symbolic_atoms:by_signature(name, signature[2]) do
            if not atom.is_fact and atom.literal ~= 0 then visit(tostring(atom.symbol), atom.literal) end
          end
        end
      end
    end
  end

  function commands.list(names)
    local texts = {}
    open_atoms(names, function(text) texts[#texts + 1] = text end)
    say(table.concat(texts, " "))
    say("${EXHAUSTED}")
  end

  function commands.watch(names)
    open_atoms(names, function(text, literal) watched[#watched + 1] = {text, literal} end)
  end

  function commands.core() wants_core = true end

  local function say_watched(model)
    local texts = {}
    for _, atom in ipairs(watched) do
      if model:is_true(atom[2]) then texts[#texts + 1] = atom[1] end
    end
    say("${WATCHED}" .. table.concat(texts, " "))
  end

  -- The atoms must be open ones.
  function commands.seek(text)
    seeking = {unmet = {}, met = {}}
    for sign, number in text:gmatch("(-?)(%d+)") do
      local literal = literals[tonumber(number)]
      table.insert(seeking.unmet, {sign == "" and literal or -literal, #seeking.unmet})
    end
  end

  local function demand_unmet(model)
    local unmet, clause = {}, {}
    for _, sought in ipairs(seeking.unmet) do
      if model:is_true(sought[1]) then table.insert(seeking.met, sought[2])
      else unmet[#unmet + 1], clause[#clause + 1] = sought, sought[1] end
    end
    seeking.unmet = unmet
    model.context:add_clause(clause)
  end

  local function listener()
    local mode = control.configuration.solve.enum_mode
    if seeking then return demand_unmet end
    if #watched > 0 and mode ~= "brave" and mode ~= "cautious" then return say_watched end
  end

  -- Clingo 5.4 tells no cores.
  local function finish_with_core(handle, positions)
    for _ in handle:iter() do end
    local result = handle:get()
    local is_told, core = pcall(function() return handle:core() end)
    if result.unsatisfiable and is_told and core then
      for i, literal in ipairs(core) do core[i] = positions[literal] end
      say("${CORE}[" .. table.concat(core, ",") .. "]")
    end
    if handle.close then handle:close() end
    return result
  end

  local function say_figures()
    local all = control.statistics
    local search, program, problem = all.solving.solvers, all.problem.lp, all.problem.generator
    local least = all.summary.lower and all.summary.lower[1]
    say(string.format(
      '${FIGURES}{"conflicts":%.0f,"choices":%.0f,"rules":%.0f,"atoms":%.0f,"variables":%.0f,"constraints":%.0f%s}',
      search.conflicts, search.choices, program.rules, program.atoms, problem.vars,
      problem.constraints + problem.constraints_binary + problem.constraints_ternary,
      least and math.abs(least) < 2^53 and string.format(',"leastCost":%.0f', least) or ""))
  end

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
    local assumptions, positions, position, contradicted = {}, {}, 0, false
    for sign, number in text:gmatch("(-?)(%d+)") do
      local literal, holds = literals[tonumber(number)], sign == ""
      if type(literal) == "number" then
        assumptions[#assumptions + 1] = holds and literal or -literal
        positions[assumptions[#assumptions]] = position
      elseif literal ~= holds then contradicted = true end
      position = position + 1
    end
    local exhausted = contradicted
    if not contradicted then
      local search = {assumptions = assumptions, on_model = listener(), yield = wants_core}
      local result = control:solve(search)
      if wants_core then result = finish_with_core(result, positions) end
      exhausted = result.exhausted
      if seeking then say("${MET}[" .. table.concat(seeking.met, ",") .. "]") end
      say_figures()
    end
    for _, option in ipairs(saved) do option[1][option[2]] = option[3] end
    saved, wants_core, seeking = {}, false, nil
    say(exhausted and "${EXHAUSTED}" or "${STOPPED}")
  end

  for line in io.lines() do
    local name, text = line:match("(%w+) ?(.*)")
    commands[name](text)
  end
end
#end.
`;
