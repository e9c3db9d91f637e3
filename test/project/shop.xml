<?xml version="1.0" encoding="UTF-8"?>
<FMPReport type="Report">
  <File name="Shop.fmp12">
    <BaseTableCatalog>
      <BaseTable name="Orders">
        <FieldCatalog>
          <Field name="id" fieldType="Normal" dataType="Number" />
          <Field name="total" fieldType="Calculated" dataType="Number">
            <Calculation table="Orders">Sum ( Order Items::price )</Calculation>
          </Field>
        </FieldCatalog>
      </BaseTable>
      <BaseTable name="Items">
        <FieldCatalog>
          <Field name="order" fieldType="Normal" dataType="Number" />
          <Field name="price" fieldType="Normal" dataType="Number" />
        </FieldCatalog>
      </BaseTable>
    </BaseTableCatalog>
    <RelationshipGraph>
      <TableList>
        <Table name="Orders" baseTable="Orders" />
        <Table name="Order Items" baseTable="Items" />
      </TableList>
      <RelationshipList>
        <Relationship>
          <LeftTable name="Orders" />
          <RightTable name="Order Items" />
          <JoinPredicateList>
            <JoinPredicate type="Equal">
              <LeftField><Field table="Orders" name="id" /></LeftField>
              <RightField><Field table="Order Items" name="order" /></RightField>
            </JoinPredicate>
          </JoinPredicateList>
        </Relationship>
      </RelationshipList>
    </RelationshipGraph>
    <CustomFunctionCatalog>
      <CustomFunction name="Tax" parameters="amount"><Calculation>amount * .2</Calculation></CustomFunction>
      <CustomFunction name="Half" parameters="n"><Calculation>n / 2</Calculation></CustomFunction>
    </CustomFunctionCatalog>
  </File>
</FMPReport>
