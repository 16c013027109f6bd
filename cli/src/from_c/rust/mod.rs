//! Rust source for the types of a model. Text from the C source appears only in identifiers made of its letters and
//! digits, and escaped in comments.

mod facts;
mod field;
mod item;
mod lines;
mod naming;
mod print;
mod protocol;
mod replies;
mod siblings;
mod types;

use field::Writer;
use item::Item;
use naming::Naming;

use super::c::Sources;
use super::report::Report;
use super::tables::model::Model;

pub fn write(model: &Model, sources: &Sources, report: &Report) -> String {
    let mut naming = Naming::new(model, sources);
    let facts = facts::Facts::new(model, report);
    let mut modules: Vec<Vec<Item>> = naming.modules.iter().map(|_| Vec::new()).collect();
    let mut compounds = vec![Vec::new(); model.tables.len()];
    model.compounds.iter().enumerate().rev().for_each(|(id, compound)| compounds[compound.table].push(id));
    for (id, table) in model.tables.iter().enumerate() {
        let module = naming.module_of(table.file);
        let mut writer = Writer::new(model, &facts, &mut naming, report, module);
        modules[module].extend(writer.table(id));
        modules[module].extend(compounds[id].iter().map(|&compound| writer.compound(compound)));
    }
    for protocol in &model.protocols {
        let module = naming.module_of(protocol.file);
        modules[module].extend(Writer::new(model, &facts, &mut naming, report, module).protocol(protocol));
    }
    print::file(&naming, modules)
}
