//! Writes a field of any number of items.

use super::{NewField, Progress, misplaced, not_a_message};
use crate::Result;
use crate::cursor::scalar::Scalar;
use crate::cursor::unchecked::Output;
use crate::dano::wire::parts::{FieldHead, OpenField, OpenList};
use crate::dano::wire::write::expect_room;
use crate::dano::{ByteOrder, Code, Encode, Writer};
use crate::types::list;

impl<'w> Writer<'_, 'w> {
    /// Writes the elements of a list.
    pub(crate) fn elements<'e, Mode, T: Encode<Mode> + 'e>(
        &mut self,
        mut elements: impl ExactSizeIterator<Item = &'e T> + Clone,
    ) -> Result<()> {
        expect_room(self.output, elements.len())?;
        let mut sizes = elements.clone().map(T::fixed_size);
        let item_size = sizes.next().flatten().filter(|&first| sizes.all(|size| size == Some(first)));
        self.list(OpenList::of(elements.len(), item_size), |writer| {
            elements.next().map_or(Ok(()), |element| element.encode(writer))
        })
    }

    /// Writes a list item by item.
    pub(crate) fn list(
        &mut self,
        mut list: OpenList,
        mut write_next: impl FnMut(&mut Writer<'_, 'w>) -> Result<()>,
    ) -> Result<()> {
        self.begin_list()?;
        // An item of no stated size takes at least its length or its endpoint, which Dano reserves at once.
        let least = list.item_size.unwrap_or(if list.takes_size_of_number { 1 } else { 4 });
        expect_room(self.output, list.count.saturating_mul(least))?;
        list::each(0..list.count, |index| {
            expect_room(self.output, 0)?;
            let mut element = self.reborrow();
            list.index = index;
            element.progress = Progress::Vacant;
            element.field = element.field.map(|field| NewField { list: Some(&mut list), ..field });
            write_next(&mut element)?;
            if element.progress == Progress::Filled { Ok(()) } else { Err(element.unfilled()) }
        })?;
        self.end_list(list.field);
        Ok(())
    }

    /// Writes a list of numbers or the like, all at once.
    #[inline(never)]
    pub(crate) fn scalars<T: Scalar<N>, const N: usize>(&mut self, code: Code, items: &[T]) -> Result<()> {
        let head = FieldHead { code, count: items.len(), size: N * items.len(), is_fixed: true, is_maxi: false };
        self.whole_field(head, |output, order| order.put_all(items, output))
    }

    /// Writes a field whose items `write` supplies as `head` says they lie.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn whole_field(
        &mut self,
        head: FieldHead,
        write: impl FnOnce(&mut Output<'w>, ByteOrder),
    ) -> Result<()> {
        self.begin_list()?;
        expect_room(self.output, head.size)?;
        let (head, wire) = (FieldHead { code: self.code_for(head.code)?, ..head }, self.style.wire);
        // A list without items has no field.
        if let (Some(NewField { key, message, .. }), 1..) = (&mut self.field, head.count) {
            let field = OpenField::open(self.output, wire, message, key, head);
            write(self.output, wire.order);
            field.close(self.output, wire, message);
        }
        self.progress = Progress::Filled;
        Ok(())
    }

    #[inline]
    fn begin_list(&mut self) -> Result<()> {
        match self.field {
            None => Err(not_a_message()),
            Some(NewField { list: Some(_), .. }) => Err(misplaced()),
            Some(_) => self.begin(),
        }
    }

    fn end_list(&mut self, field: Option<OpenField>) {
        if let (Some(field), Some(NewField { message, .. })) = (field, &mut self.field) {
            field.close(self.output, self.style.wire, message);
        }
        self.progress = Progress::Filled;
    }
}
