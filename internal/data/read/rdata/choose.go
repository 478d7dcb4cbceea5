package rdata

import (
	"fmt"
	"strconv"
	"strings"

	"banns/internal/base/lazy"
	"banns/internal/base/number"
	"banns/internal/base/problem"
	"banns/internal/data/read/source"
)

// place is an object with its path from the top of the file, as R writes it.
type place struct {
	path   string
	object *object
}

func (p place) String() string {
	if p.path == "" {
		return p.object.description()
	}
	return p.path + " (" + p.object.description() + ")"
}

var plainName = lazy.Pattern(`^[\pL.][\pL\pN._]*$`)

func (p place) child(i int) place {
	// Every path beneath repeats the name, so a long one gives way to its position.
	const longestName = 80
	name := p.object.itemName(i)
	step := "$" + name
	switch {
	case name == "" || len(name) > longestName:
		step = fmt.Sprintf("[[%d]]", i+1)
	case !plainName().MatchString(name):
		step = `[["` + name + `"]]`
	}
	return place{strings.TrimPrefix(p.path+step, "$"), p.object.item(i)}
}

// tables lists what could be read at a place or, a few lists deep, within it.
func (p place) tables(depth int) (found []place) {
	if p.object.shape() != notTable {
		return []place{p}
	}
	if depth > 0 && p.object.isList() {
		for i := range p.object.items {
			found = append(found, p.child(i).tables(depth-1)...)
		}
	}
	return found
}

// offer completes a message with the tables that `object` could name.
func (p place) offer() string {
	const depth = 4
	tables := p.tables(depth)
	if len(tables) == 0 {
		return "in R, make a data frame of it with as.data.frame, and save that with saveRDS"
	}
	// Lone vectors, such as a workspace's loop counters, would bury the tables.
	var wide, vectors []string
	for _, t := range tables {
		if t.object.shape() == loneVector {
			vectors = append(vectors, t.String())
		} else {
			wide = append(wide, t.String())
		}
	}
	return "choose with `object` from " + source.SomeOf(append(wide, vectors...))
}

// choose finds the table at a path. With no path, the file must leave no doubt.
func choose(root *object, path, file string) (place, error) {
	if path == "" {
		return onlyTable(place{object: root}, file)
	}
	at, err := follow(place{object: root}, path, file)
	if err == nil && at.object.shape() == notTable {
		err = problem.InKey("object", "%v is not a table; %s", at, at.offer())
	}
	return at, err
}

func onlyTable(top place, file string) (place, error) {
	if top.object.shape() != notTable {
		return top, nil
	}
	holds := top.object.description()
	// A workspace's only table is chosen whatever functions lie beside it, but not
	// if a list holds further tables.
	if top.object.kind == pairList {
		holds = number.Count(len(top.object.items), "object", "objects")
		direct := top.tables(1)
		if len(direct) == 1 && len(top.tables(2)) == 1 {
			return direct[0], nil
		}
	}
	return top, problem.InKey("file", "%s holds %s; %s", file, holds, top.offer())
}

// pathStep is one of [[2]], [["name"]], $`name` and $name. The first of a path has no $.
var pathStep = lazy.Pattern(`^\s*(?:\[\[\s*(\d{1,9})\s*\]\]|\[\[\s*["'](.+?)["']\s*\]\]|` +
	"\\$?`([^`]+)`" + `|\$?([^$\[\]]+))`)

func follow(at place, path, file string) (place, error) {
	for rest := strings.TrimSpace(path); rest != ""; {
		step := pathStep().FindStringSubmatch(rest)
		if step == nil {
			return at, problem.InKey("object", "%q is not the name of an object or of a part of one; "+
				"write it as in women, waves$first or tables[[2]]", path)
		}
		rest = rest[len(step[0]):]
		position := step[1]
		name := strings.TrimSpace(step[2] + step[3] + step[4]) // at most one of these has matched
		i := at.object.index(name, position)
		if i < 0 {
			return at, at.lacks(step[0], file)
		}
		at = at.child(i)
	}
	return at, nil
}

// lacks gives the error for a step of a path that leads nowhere.
func (p place) lacks(step, file string) error {
	within := p.path
	if within == "" {
		within = file
	}
	cure := p.offer()
	switch {
	case p.object.shape() == notTable:
	case p.path == "":
		cure = "the file is one table, so remove `object`"
	default:
		cure = "name " + p.path + " alone"
	}
	return problem.InKey("object", "%s holds no %s; %s", within, strings.TrimPrefix(step, "$"), cure)
}

// index finds a list's element by its name or its position, or gives -1.
func (o *object) index(name, position string) int {
	if !o.isList() {
		return -1
	}
	if position == "" {
		for i := range o.items {
			if o.itemName(i) == name {
				return i
			}
		}
		// A bare number spares the quotes that YAML needs around [[2]].
		position = name
	}
	n, err := strconv.Atoi(position)
	if err != nil || n < 1 || n > len(o.items) {
		return -1
	}
	return n - 1
}
