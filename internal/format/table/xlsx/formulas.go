package xlsx

import "slices"

// beforeCalculation lists what precedes the calculation settings in a workbook's main part.
var beforeCalculation = []string{"sheets", "functionGroups", "externalReferences", "definedNames"}

// askForRecalculation makes Excel work out every formula when it opens the
// file, since the stored values of those that use our columns are out of date.
func (w *writer) askForRecalculation() error {
	book, err := w.out.edit(w.mainPart)
	if err != nil {
		return err
	}
	settings := book.SelectElement("calcPr")
	if settings == nil {
		at := 0
		for _, e := range book.ChildElements() {
			if slices.Contains(beforeCalculation, e.Tag) {
				at = e.Index() + 1
			}
		}
		settings = newChild(book, "calcPr")
		book.InsertChildAt(at, settings)
	}
	settings.CreateAttr("fullCalcOnLoad", "1")
	if w.replacedFormula {
		return w.dropCalculationChain()
	}
	return nil
}

// dropCalculationChain removes Excel's list of the cells with formulas. It takes
// a list that names any other cell for damage, and makes a missing one anew.
func (w *writer) dropCalculationChain() error {
	at := slices.IndexFunc(w.relations, func(r relation) bool { return r.kind == "calcChain" })
	if at < 0 {
		return nil
	}
	chain := w.relations[at]
	relations, err := w.out.edit(relationsPart(w.mainPart))
	if err != nil {
		return err
	}
	types, err := w.out.edit(contentTypesPart)
	if err != nil {
		return err
	}
	removeChildren(relations, "Id", chain.id)
	removeChildren(types, "PartName", "/"+chain.target)
	w.out.removed[partKey(chain.target)] = true
	return nil
}
